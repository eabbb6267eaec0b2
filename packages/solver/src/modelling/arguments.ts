/** The three ways to hand several things to a function. */
import { isIterable, ModelError } from "./mistakes.js";

/** Takes its operands one by one, as a list, or as items and a function that gives each item's operand. */
export interface Aggregate<In, Out> {
  (operands: Iterable<In>): Out;
  <Item>(items: Iterable<Item>, operand: (item: Item, position: number) => In): Out;
  (...operands: In[]): Out;
}

export function gathered(given: unknown[], where: string): unknown[] {
  const [items, operand] = given;
  if (!isIterable(items)) return given;
  if (given.length > 2 || (operand !== undefined && typeof operand !== "function")) {
    throw new ModelError(`${where} takes a list, and perhaps a function that gives each item's operand`);
  }
  return operand ? Array.from(items, perItem(operand as (item: unknown) => unknown)) : [...items];
}

/** A family of variables would take the position for a second key. */
export function perItem<Out>(map: (item: unknown, position: number) => Out): typeof map {
  return Symbol.iterator in map ? (item) => Reflect.apply(map, undefined, [item]) as Out : map;
}
