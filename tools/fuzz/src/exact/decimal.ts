/** A double stands for the shortest decimal that reads back as it, which is what a model file holds: 0.1 is 1/10. */

/** digits / 10^places, with places >= 0. */
interface Decimal {
  readonly digits: bigint;
  readonly places: number;
}

/** "binary" takes a double for exactly what it is, which is what the solver is given. */
export type Reading = "decimal" | "binary";

function toDecimal(value: number, reading: Reading): Decimal {
  if (reading === "binary") {
    let places = 0;
    while (!Number.isInteger(value * 2 ** places)) places++;
    return { digits: BigInt(value * 2 ** places) * 5n ** BigInt(places), places };
  }
  if (Number.isSafeInteger(value)) return { digits: BigInt(value), places: 0 };
  const [mantissa, exponent] = value.toExponential().split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  const places = fraction.length - Number(exponent);
  const digits = BigInt(whole + fraction);
  return places >= 0 ? { digits, places } : { digits: digits * powerOfTen(-places), places: 0 };
}

export function powerOfTen(exponent: number): bigint {
  return 10n ** BigInt(exponent);
}

/** The most digits after the point that any of the finite values has. */
export function placesOf(values: readonly number[], reading: Reading = "decimal"): number {
  return values.reduce(
    (most, value) => (Number.isFinite(value) ? Math.max(most, toDecimal(value, reading).places) : most),
    0,
  );
}

/** value * 10^places, which must be whole. */
export function shifted(value: number, places: number, reading: Reading = "decimal"): bigint {
  const decimal = toDecimal(value, reading);
  return decimal.digits * powerOfTen(places - decimal.places);
}

/** The double nearest to the exact sum of products. */
export function exactDot(pairs: readonly (readonly [number, number])[]): number {
  const places = placesOf(pairs.flat());
  const sum = pairs.reduce((total, [a, b]) => total + shifted(a, places) * shifted(b, places), 0n);
  return Number(`${sum}e-${2 * places}`);
}

/** numerator / denominator, to 30 places. */
export function quotient(numerator: bigint, denominator: bigint): number {
  return Number(`${(numerator * powerOfTen(30)) / denominator}e-30`);
}

/** Takes the rounding error off the result of an operation on short decimals. */
export function tidy(value: number): number {
  return Number(value.toPrecision(14));
}
