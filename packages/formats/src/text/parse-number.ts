/**
 * Decimal to binary, correctly rounded. A number is m * 10^e with m whole. When m < 2^53 and |e| <= 22, both m and
 * 10^|e| are doubles, so one multiplication or division rounds once (Clinger's fast path). All else goes to Number().
 */
import { LETTER_D, LETTER_E, LOWER_CASE, MINUS, PLUS, POINT, textBetween, ZERO } from "./characters.js";

const POWERS_OF_TEN = new Float64Array([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
  1e21, 1e22,
]);

/** The number in bytes[start..end), or NaN. Takes Fortran's D exponent, "inf" and "infinity". Never gives -0. */
export function parseNumber(bytes: Uint8Array, start: number, end: number): number {
  const negative = bytes[start] === MINUS;
  const first = negative || bytes[start] === PLUS ? start + 1 : start;
  let mantissa = 0;
  let point = -1;
  let at = first;
  for (; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >= 0 && digit <= 9) mantissa = mantissa * 10 + digit;
    else if (digit === POINT - ZERO && point < 0) point = at;
    else break;
  }
  if (at - first === (point < 0 ? 0 : 1)) return parseSlowly(bytes, start, end);
  let exponent = point < 0 ? 0 : point + 1 - at;
  if (at < end) exponent += parseExponent(bytes, at, end);
  if (!(mantissa <= Number.MAX_SAFE_INTEGER && Math.abs(exponent) <= 22)) return parseSlowly(bytes, start, end);
  const size = exponent < 0 ? mantissa / POWERS_OF_TEN[-exponent] : mantissa * POWERS_OF_TEN[exponent];
  return negative ? 0 - size : size;
}

function parseExponent(bytes: Uint8Array, start: number, end: number): number {
  const letter = bytes[start] | LOWER_CASE;
  if ((letter !== LETTER_E && letter !== LETTER_D) || start + 1 === end) return NaN;
  const sign = bytes[start + 1];
  const first = sign === MINUS || sign === PLUS ? start + 2 : start + 1;
  if (first === end) return NaN;
  let exponent = 0;
  for (let at = first; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit < 0 || digit > 9) return NaN;
    exponent = exponent * 10 + digit;
  }
  return sign === MINUS ? 0 - exponent : exponent;
}

function parseSlowly(bytes: Uint8Array, start: number, end: number): number {
  const text = textBetween(bytes, start, end);
  if (/^[+-]?(\d+(\.\d*)?|\.\d+)([ed][+-]?\d+)?$/i.test(text)) return Number(text.replace(/d/i, "e")) + 0;
  if (/^[+-]?inf(inity)?$/i.test(text)) return bytes[start] === MINUS ? -Infinity : Infinity;
  return NaN;
}
