import { BasisStatus } from "@zerogap/model";

/** How a sum of two bounded terms was taken apart. At most one of the terms is basic. */
export interface Split {
  /** The second term. The first is what remains of the sum. */
  readonly second: number;
  readonly firstStatus: BasisStatus;
  readonly secondStatus: BasisStatus;
}

/** Splits `sum` into two terms within their bounds, one of them at a bound if there is any. */
export function splitSum(
  sum: number,
  firstLower: number,
  firstUpper: number,
  secondLower: number,
  secondUpper: number,
): Split {
  const { basic, atLower, atUpper, free } = BasisStatus;
  if (secondLower > -Infinity && sum - secondLower <= firstUpper) {
    return { second: secondLower, firstStatus: basic, secondStatus: atLower };
  }
  if (firstUpper < Infinity) {
    return { second: Math.min(sum - firstUpper, secondUpper), firstStatus: atUpper, secondStatus: basic };
  }
  if (secondUpper < Infinity && sum - secondUpper >= firstLower) {
    return { second: secondUpper, firstStatus: basic, secondStatus: atUpper };
  }
  if (firstLower > -Infinity) return { second: sum - firstLower, firstStatus: atLower, secondStatus: basic };
  return { second: 0, firstStatus: basic, secondStatus: free };
}
