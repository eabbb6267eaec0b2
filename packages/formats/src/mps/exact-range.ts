/**
 * MPS gives a row's second limit as rhs + range. In doubles that sum cannot reach every limit: from -0.1, no range
 * gives 0.2. So a range written with more digits than a double holds is added in decimal, and rounded once. Any other
 * reader gets the same limit to within a rounding error.
 */

/** A double is identified by this many digits. */
const DOUBLE_DIGITS = 17;

/** A plain decimal, of a length that keeps the arithmetic quick. */
const LONG_DECIMAL = /^\d{1,400}\.\d{1,400}$/;

/** digits * 10^exponent. */
interface Decimal {
  readonly digits: bigint;
  readonly exponent: number;
}

export function isLongDecimal(text: string): boolean {
  return LONG_DECIMAL.test(text) && text.replace(".", "").replace(/^0+/, "").length > DOUBLE_DIGITS;
}

/** rhs + sign * range, for a range that `isLongDecimal`. */
export function addLongDecimal(rhs: number, sign: 1 | -1, range: string): number {
  const { digits, exponent } = add(parseDecimal(String(rhs)), sign, parseDecimal(range));
  return Number(`${digits}e${exponent}`);
}

/** upper - lower > 0, exactly, as a long decimal. */
export function longDifference(upper: number, lower: number): string {
  const { digits, exponent } = add(parseDecimal(String(upper)), -1, parseDecimal(String(lower)));
  const padding = Math.max(DOUBLE_DIGITS + 1 - String(digits).length, exponent + 1, 0);
  const places = padding - exponent;
  const text = (digits + "0".repeat(padding)).padStart(places + 1, "0");
  return `${text.slice(0, -places)}.${text.slice(-places)}`;
}

function parseDecimal(text: string): Decimal {
  const [mantissa, exponent = "0"] = text.split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  return { digits: BigInt(whole + fraction), exponent: Number(exponent) - fraction.length };
}

function add(a: Decimal, sign: 1 | -1, b: Decimal): Decimal {
  const exponent = Math.min(a.exponent, b.exponent);
  const scaled = (term: Decimal): bigint => term.digits * 10n ** BigInt(term.exponent - exponent);
  return { digits: scaled(a) + BigInt(sign) * scaled(b), exponent };
}
