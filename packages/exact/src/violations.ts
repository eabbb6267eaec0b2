import type { Fault } from "@zerogap/model";
import { type Fraction, minus, toDouble } from "./rational.js";

/** Keeps the largest violation of each kind. */
export class Violations {
  private readonly largest = new Map<Fault["kind"], Fault>();

  /** An amount of 0 is no violation. `what` completes to "... by 1e-17". */
  note(kind: Fault["kind"], amount: number, what: () => string): void {
    if (amount <= (this.largest.get(kind)?.amount ?? 0)) return;
    this.largest.set(kind, { kind, amount, message: `${what()} by ${Number(amount.toPrecision(3))}` });
  }

  /** The largest first. */
  list(): Fault[] {
    return [...this.largest.values()].sort((a, b) => b.amount - a.amount);
  }
}

/** For a certificate that is wrong in kind, and not by some amount. */
export function unusable(message: string): Fault {
  return { kind: "certificate", amount: Infinity, message };
}

/** How far x is outside the limits. It is 0 only if x is exactly within them. */
export function excess(x: Fraction, lower: number, upper: number): number {
  const beyond = (limit: number, side: bigint): number => {
    if (!Number.isFinite(limit)) return 0;
    const difference = minus(x, limit);
    return side * difference.numerator > 0n ? Math.abs(toDouble(difference)) : 0;
  };
  return Math.max(beyond(lower, -1n), beyond(upper, 1n));
}
