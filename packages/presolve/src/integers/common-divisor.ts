/** Greatest common divisors of floating-point numbers that stand for fractions with small denominators. */
import { isWhole } from "../tolerances.js";

/** With larger denominators, any two numbers would seem to have a common divisor. */
const LARGEST_DENOMINATOR = 10_000;

/** A number that is more multiples of a fractional divisor than this cannot be told from a neighbouring multiple. */
const MOST_MULTIPLES = 1e8;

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
