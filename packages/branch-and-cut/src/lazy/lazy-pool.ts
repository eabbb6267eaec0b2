/** The rows that the lazy callback has returned so far. A point is shown to the callback only if it meets them all. */
import type { Budget, SparseRow } from "@zerogap/model";
import { EPSILON, FEASIBILITY_TOLERANCE, WHOLE_TERM_SHARE } from "@zerogap/model/internal";
import type { MipOptions } from "../options.js";

/** What a call is charged. Its real cost is unknown, and this much makes the budget read the clock after each. */
const CALLBACK_WORK = 50_000;

export class LazyPool {
  /** Distinct, each with ascending columns. It only grows. */
  readonly rows: SparseRow[] = [];
  private readonly seen = new Set<string>();
  private nonzeros = 0;

  /** The callback knows of the first columns, one for each entry of `integer`. */
  constructor(
    private readonly callback: NonNullable<MipOptions["lazy"]>,
    private readonly integer: Uint8Array,
    private readonly budget: Budget,
  ) {}

  get columns(): number {
    return this.integer.length;
  }

  /** Rows that the point violates, from the pool or else from the callback; none if the point stands. */
  violatedRows(values: Float64Array): SparseRow[] {
    const { rows, budget } = this;
    budget.spend(this.nonzeros);
    const known = rows.filter((row) => isViolated(row, values, this.integer));
    if (known.length > 0) return known;
    budget.spend(CALLBACK_WORK);
    const returned: unknown = this.callback(values.slice(0, this.columns));
    if (!Array.isArray(returned))
      throw new TypeError("lazy must return an array of rows, empty if the point is allowed");
    const first = rows.length;
    for (const row of returned as SparseRow[]) this.add(normalized(row, this.columns));
    return rows.slice(first).filter((row) => isViolated(row, values, this.integer));
  }

  private add(row: SparseRow): void {
    const key = JSON.stringify(row);
    if (this.seen.has(key)) return;
    this.seen.add(key);
    this.rows.push(row);
    this.nonzeros += row.index.length;
  }
}

/**
 * Stricter than `checkFeasibility` where values are large: heuristics do not see these rows, and would otherwise settle
 * on points that miss them by whole units.
 */
function isViolated({ index, value, lower, upper }: SparseRow, values: Float64Array, integer: Uint8Array): boolean {
  let sum = 0;
  let size = 1;
  let inexactSize = 1;
  let largestCoefficient = 1;
  for (let k = 0; k < index.length; k++) {
    const term = value[k] * values[index[k]];
    sum += term;
    size = Math.max(size, Math.abs(term));
    inexactSize = Math.max(inexactSize, (integer[index[k]] ? WHOLE_TERM_SHARE : 1) * Math.abs(term));
    largestCoefficient = Math.max(largestCoefficient, Math.abs(value[k]));
  }
  const allowed = FEASIBILITY_TOLERANCE * Math.min(size, largestCoefficient) + EPSILON * size;
  return Math.max(lower - sum, sum - upper) > Math.min(allowed, FEASIBILITY_TOLERANCE * inexactSize);
}

/** A checked copy, with the terms of a column added up, in order, and without zeros. */
function normalized({ index, value, lower, upper }: SparseRow, columns: number): SparseRow {
  if (index.length !== value.length) {
    throw new RangeError(`a lazy row has ${index.length} columns, but ${value.length} coefficients`);
  }
  if (!(Number.isFinite(lower) || lower === -Infinity) || !(Number.isFinite(upper) || upper === Infinity)) {
    throw new RangeError(`a lazy row has the limits ${lower} and ${upper}; use -Infinity and Infinity for none`);
  }
  const terms = new Map<number, number>();
  for (let k = 0; k < index.length; k++) {
    const j = index[k];
    if (!Number.isInteger(j) || j < 0 || j >= columns) {
      throw new RangeError(`a lazy row has column ${j}, but there is no such column`);
    }
    if (!Number.isFinite(value[k])) throw new RangeError(`a lazy row has the coefficient ${value[k]} in column ${j}`);
    terms.set(j, (terms.get(j) ?? 0) + value[k]);
  }
  const sorted = [...terms].filter(([, sum]) => sum !== 0).sort(([first], [second]) => first - second);
  return { index: sorted.map(([j]) => j), value: sorted.map(([, sum]) => sum), lower, upper };
}
