/** Checks of what callers pass to `Domain`. They run at every bound change, so each is a comparison or two. */
import { expectShape } from "@zerogap/sparse/internal";
import { Side } from "./bounds.js";

export function expectColumn({ length }: Float64Array, column: number): void {
  if (column >>> 0 === column && column < length) return;
  throw new RangeError(`there is no column ${column}: the problem has ${length}, numbered from 0`);
}

export function expectBound(byColumn: Float64Array, column: number, side: Side, value: number): void {
  expectColumn(byColumn, column);
  expectShape(side === Side.lower || side === Side.upper, "the side", "Side.lower or Side.upper");
  expectShape(typeof value === "number", "a bound", "a number");
}
