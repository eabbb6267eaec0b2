/**
 * Implied bound cuts. If a literal implies x <= b, and x <= u always, then x <= u + (b - u) * literal; lower bounds are
 * alike. The implications come from probing, and from the rows themselves, which disaggregates sum x_j <= U y into
 * x_j <= u_j y even where probing did not reach.
 */
import type { Separator, Workspace } from "./separator.js";

/** Relative to the range that the literal takes away. */
const MIN_VIOLATION = 1e-4;

export class ImpliedBoundSeparator implements Separator {
  /** The problem's rows that have both a binary and some other column, and at least three in all. */
  private readonly rows: number[] = [];

  constructor(private readonly workspace: Workspace) {
    const { relaxation } = workspace;
    const { start, index } = relaxation;
    for (let i = 0; i < relaxation.problemRows; i++) {
      let binaries = 0;
      for (let k = start[i], end = start[i + 1]; k < end; k++) if (relaxation.isBinary(index[k])) binaries++;
      const length = relaxation.rowLength(i);
      if (length > 2 && binaries > 0 && binaries < length) this.rows.push(i);
    }
  }

  separate(mayGoOn: () => boolean): void {
    const { relaxation } = this.workspace;
    for (let j = 0; j < relaxation.columns && mayGoOn(); j++) {
      if (!relaxation.isFractional(j) || !relaxation.isBinary(j)) continue;
      this.separateImplications(2 * j);
      this.separateImplications(2 * j + 1);
    }
    for (const i of this.rows) {
      if (!mayGoOn()) return;
      this.disaggregate(i, 1);
      this.disaggregate(i, -1);
    }
  }

  private separateImplications(literal: number): void {
    const { relaxation, implications, budget } = this.workspace;
    const { start, end, item, value } = implications.ofLiteral;
    for (let k = start[literal]; k < end[literal]; k++) {
      const j = item[k] >> 1;
      const implied = value[k] / relaxation.units[j];
      if (item[k] & 1) this.tryCut(j, -1, -relaxation.lower[j], literal, -implied);
      else this.tryCut(j, 1, relaxation.upper[j], literal, implied);
    }
    budget.spend(1 + end[literal] - start[literal]);
  }

  /** Derives the bounds that follow in side * row i when its heaviest fractional binary takes its heavy value. */
  private disaggregate(i: number, side: number): void {
    const { relaxation, budget } = this.workspace;
    const { start, index, value, lower, upper } = relaxation;
    let room = relaxation.limit(i, side);
    let weight = 0;
    let literal = 0;
    for (let k = start[i], end = start[i + 1]; k < end && room < Infinity; k++) {
      const j = index[k];
      const a = side * value[k];
      room -= a * (a > 0 ? lower[j] : upper[j]);
      if (Math.abs(a) <= weight || !relaxation.isFractional(j) || !relaxation.isBinary(j)) continue;
      weight = Math.abs(a);
      literal = 2 * j + (a > 0 ? 1 : 0);
    }
    budget.spend(relaxation.rowLength(i));
    if (weight === 0 || !(room < Infinity)) return;
    for (let k = start[i], end = start[i + 1]; k < end; k++) {
      const j = index[k];
      if (relaxation.isBinary(j)) continue;
      const sign = Math.sign(side * value[k]);
      const least = sign > 0 ? lower[j] : -upper[j];
      const always = Math.min(sign > 0 ? upper[j] : -lower[j], least + room / Math.abs(value[k]));
      this.tryCut(j, sign, always, literal, least + (room - weight) / Math.abs(value[k]));
    }
  }

  /** sign * x_j is at most `always`, and at most `implied` if the literal is true. */
  private tryCut(j: number, sign: number, always: number, literal: number, implied: number): void {
    const { relaxation, builder } = this.workspace;
    const drop = always - implied;
    const violation = sign * relaxation.point[j] + drop * relaxation.literalValue(literal) - always;
    if (!(drop > 0 && violation > MIN_VIOLATION * drop)) return;
    const form = builder.begin();
    form.add(j, sign);
    form.addConstant(-always);
    builder.addLiteral(literal, drop);
    builder.finish();
  }
}
