/**
 * Implications from a literal to a bound of a column that is not binary. Read by column they are variable bounds: if
 * y = v implies x <= b, and x <= u always, then x <= u + (b - u) * [y = v].
 */
import { type Side, signed } from "./bounds.js";
import type { KnownSolution } from "./known-solution.js";
import { PackedLists } from "./packed-lists.js";

export class ImplicationTable {
  count = 0;
  /** By literal: `item` is the implied bound (2 * column + side), and `value` its value. */
  readonly ofLiteral: PackedLists;
  /** By bound (2 * column + side): `item` is the implying literal, and `value` the bound's value. */
  readonly ofBound: PackedLists;
  private readonly knownSolution: KnownSolution | undefined;

  constructor(columns: number, knownSolution?: KnownSolution) {
    this.ofLiteral = new PackedLists(2 * columns);
    this.ofBound = new PackedLists(2 * columns);
    this.knownSolution = knownSolution;
  }

  /** Records that `literal` implies the bound. Of two implications between the same pair, the tighter is kept. */
  add(literal: number, column: number, side: Side, value: number): void {
    const { ofLiteral, ofBound } = this;
    const bound = 2 * column + side;
    this.knownSolution?.checkImplication(literal, bound, signed(bound, value));
    const known = this.implied(literal, column, side);
    if (known === undefined) {
      ofLiteral.push(literal, bound, value);
      ofBound.push(bound, literal, value);
      this.count++;
    } else if (signed(bound, value) > signed(bound, known)) {
      ofLiteral.value[find(ofLiteral, literal, bound)] = value;
      ofBound.value[find(ofBound, bound, literal)] = value;
    }
  }

  /** The bound that `literal` is known to imply, if any. */
  implied(literal: number, column: number, side: Side): number | undefined {
    const { ofLiteral, ofBound } = this;
    const bound = 2 * column + side;
    const byLiteral = ofLiteral.length(literal) < ofBound.length(bound);
    const k = byLiteral ? find(ofLiteral, literal, bound) : find(ofBound, bound, literal);
    return k < 0 ? undefined : (byLiteral ? ofLiteral : ofBound).value[k];
  }
}

function find({ start, end, item }: PackedLists, list: number, wanted: number): number {
  for (let k = start[list]; k < end[list]; k++) if (item[k] === wanted) return k;
  return -1;
}
