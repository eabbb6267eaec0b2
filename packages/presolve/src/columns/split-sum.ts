import { BasisStatus } from "@zerogap/model";
import { isFar } from "@zerogap/model/internal";

/** How a sum of two bounded terms was taken apart. At most one of the terms is basic. */
export interface Split {
  /** The second term. The first is what remains of the sum. */
  readonly second: number;
  readonly firstStatus: BasisStatus;
  readonly secondStatus: BasisStatus;
}

/** Splits `sum` into two terms within their bounds, one of them at a bound unless that would take the second far out. */
export function splitSum(
  sum: number,
  firstLower: number,
  firstUpper: number,
  secondLower: number,
  secondUpper: number,
): Split {
  const { basic, atLower, atUpper, free } = BasisStatus;
  if (!isFar(-Math.max(secondLower, sum - firstUpper))) {
    return sum - secondLower <= firstUpper && secondLower > -Infinity
      ? { second: secondLower, firstStatus: basic, secondStatus: atLower }
      : { second: Math.min(sum - firstUpper, secondUpper), firstStatus: atUpper, secondStatus: basic };
  }
  if (!isFar(Math.min(secondUpper, sum - firstLower))) {
    return sum - secondUpper >= firstLower && secondUpper < Infinity
      ? { second: secondUpper, firstStatus: basic, secondStatus: atUpper }
      : { second: Math.max(sum - firstLower, secondLower), firstStatus: atLower, secondStatus: basic };
  }
  return { second: 0, firstStatus: basic, secondStatus: free };
}
