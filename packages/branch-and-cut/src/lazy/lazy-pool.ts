/** The rows that the lazy callback has returned so far. A point is shown to the callback only if it meets them all. */
import type { Budget, SparseRow } from "@zerogap/model";
import { FEASIBILITY_TOLERANCE, RowActivity } from "@zerogap/model/internal";
import type { MipOptions } from "../options.js";
import { checkedRows } from "./checked-rows.js";

/** What a call is charged. Its real cost is unknown, and this much makes the budget read the clock after each. */
export const CALLBACK_WORK = 50_000;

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
    const known = violatedAmong(rows, values, this.integer);
    if (known.length > 0) return known;
    budget.spend(CALLBACK_WORK);
    const returned = checkedRows(this.callback(values.slice(0, this.columns)), this.columns, "lazy");
    const first = rows.length;
    for (const row of returned) this.add(row);
    return violatedAmong(rows.slice(first), values, this.integer);
  }

  private add(row: SparseRow): void {
    const key = JSON.stringify(row);
    if (this.seen.has(key)) return;
    this.seen.add(key);
    this.rows.push(row);
    this.nonzeros += row.index.length;
  }
}

function violatedAmong(rows: readonly SparseRow[], values: Float64Array, integer: Uint8Array): SparseRow[] {
  const activity = new RowActivity(rows.length);
  return rows.filter(({ index, value, lower, upper }, i) => {
    for (let k = 0; k < index.length; k++) activity.add(i, value[k], values[index[k]], integer[index[k]] === 1);
    return activity.violation(i, lower, upper, FEASIBILITY_TOLERANCE, true) !== 0;
  });
}
