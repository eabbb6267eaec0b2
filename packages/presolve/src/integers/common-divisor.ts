/** Greatest common divisors of floating-point numbers that stand for fractions with small denominators. */
import { isFar } from "@zerogap/model/internal";
import { isWhole } from "../tolerances.js";
import type { WorkingModel } from "../working/working-model.js";

/** With larger denominators, any two numbers would seem to have a common divisor. */
const LARGEST_DENOMINATOR = 10_000;

/** A number that is more multiples of a fractional divisor than this cannot be told from a neighbouring multiple. */
const MOST_MULTIPLES = 1e8;

/** As a share of the divisor. With a larger `residualActivity`, a row's coefficients do not count as multiples. */
export const LARGEST_DRIFT = 1e-4;

/** The largest d of which both numbers are whole multiples, or NaN if none is found. `divisor` is 0 to begin with. */
export function commonDivisor(divisor: number, number: number): number {
  const magnitude = Math.abs(number);
  if (divisor === 0 || divisor === magnitude) return magnitude;
  if (Number.isSafeInteger(divisor) && Number.isSafeInteger(magnitude)) return euclid(divisor, magnitude);
  if (magnitude === 0) return divisor;
  const smaller = Math.min(divisor, magnitude);
  const larger = Math.max(divisor, magnitude);
  const common = smaller / denominatorOf(larger / smaller);
  if (!(larger / common <= MOST_MULTIPLES)) return NaN;
  return common > 0.5 && isWhole(common) ? Math.round(common) : common;
}

/** Whether `number` is a multiple of a divisor built up by `commonDivisor`, whose errors may have added up. */
export function isMultiple(number: number, divisor: number): boolean {
  const multiple = Math.abs(number / divisor);
  return number === 0 || (multiple > 0.5 && isWhole(multiple));
}

/** The most that the coefficients' distances from multiples of the divisor add up to, at finite bounds. */
export function residualActivity(model: WorkingModel, i: number, divisor: number): number {
  const { rows, columnOf, value } = model.matrix;
  const size = (bound: number): number => (isFar(Math.abs(bound)) ? 0 : Math.abs(bound));
  let sum = 0;
  for (let e = rows.first[i]; e >= 0; e = rows.next[e]) {
    const residual = Math.abs(value[e] - Math.round(value[e] / divisor) * divisor);
    if (residual > 0) sum += residual * Math.max(size(model.colLower[columnOf[e]]), size(model.colUpper[columnOf[e]]));
  }
  return sum;
}

function euclid(a: number, b: number): number {
  while (b > 0) {
    const remainder = a % b;
    a = b;
    b = remainder;
  }
  return a;
}

/** The least q that makes q * ratio whole, found among the convergents of its continued fraction, or NaN. */
function denominatorOf(ratio: number): number {
  let previous = 0;
  let rest = ratio;
  for (let denominator = 1; denominator <= LARGEST_DENOMINATOR;) {
    if (isWhole(denominator * ratio)) return denominator;
    rest = 1 / (rest - Math.floor(rest));
    const following = Math.floor(rest) * denominator + previous;
    previous = denominator;
    denominator = following;
  }
  return NaN;
}
