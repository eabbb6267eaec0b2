/** Variables declared singly, or one for each combination of the user's own keys. */
import type { Variable } from "./expression.js";
import { checkedBound, expectKeys, expectName, isIterable, ModelError, shown } from "./mistakes.js";
import { type ModelData, unusedName } from "./model-data.js";
import type { Bounds, VariableKind } from "./terms.js";
import { TupleIndex } from "./tuple-index.js";

/** Call it with keys for one variable, or iterate over it for all of them. */
export interface Variables<Keys extends readonly unknown[]> extends Iterable<Variable> {
  (...keys: Keys): Variable;
}

/** Each bound is one number for all, or a function of the keys. */
export type BoundsByKey<Keys extends readonly unknown[]> = {
  readonly [Side in keyof Bounds]: number | ((...keys: Keys) => number);
};

/** A list of keys, or a count n for the keys 0 to n - 1. */
type KeyList<Key> = Iterable<Key> | number;

interface Declare<Name extends unknown[]> {
  <A = number>(...given: [...Name, a: KeyList<A>, bounds?: BoundsByKey<[A]>]): Variables<[A]>;
  <A = number, B = number>(
    ...given: [...Name, a: KeyList<A>, b: KeyList<B>, bounds?: BoundsByKey<[A, B]>]
  ): Variables<[A, B]>;
  <A = number, B = number, C = number>(
    ...given: [...Name, a: KeyList<A>, b: KeyList<B>, c: KeyList<C>, bounds?: BoundsByKey<[A, B, C]>]
  ): Variables<[A, B, C]>;
  <A = number, B = number, C = number, D = number>(
    ...given: [...Name, a: KeyList<A>, b: KeyList<B>, c: KeyList<C>, d: KeyList<D>, bounds?: BoundsByKey<[A, B, C, D]>]
  ): Variables<[A, B, C, D]>;
  (...given: [...Name, bounds?: Bounds]): Variable;
}

/** Takes a name, then any lists of keys or counts, then bounds. Each may be left out. */
export type Declaration = Declare<[name: string]> & Declare<[]>;

const SIDES = ["lower", "upper"];

/** The keys of each family, list by list. */
const KEY_LISTS = /* @__PURE__ */ new WeakMap<object, readonly Map<unknown, number>[]>();

export function declaration(data: ModelData, kind: VariableKind): Declaration {
  return ((...rest: unknown[]) => {
    const isKeyList = (given: unknown): boolean => isIterable(given) || typeof given === "number";
    const given = typeof rest[0] === "string" ? rest.shift() : undefined;
    if (given !== undefined) expectName(given, "a variable");
    const name = given ?? unusedName(`_x${data.symbols.length}`, data.variables);
    const bounds = ((isKeyList(rest.at(-1)) ? undefined : rest.pop()) ?? {}) as BoundsByKey<unknown[]>;
    expectKeys(bounds, SIDES, `the variable ${name}`);
    const { lower = 0, upper = kind === "binary" ? 1 : Infinity } = bounds;
    const create = (fullName: string, keys: unknown[]): Variable =>
      data.addVariable(
        fullName,
        kind,
        checkedBound(typeof lower === "function" ? lower(...keys) : lower, "lower", fullName),
        checkedBound(typeof upper === "function" ? upper(...keys) : upper, "upper", fullName),
      );
    if (rest.length === 0) return create(name, []);
    const lists = rest.map((keys) => positionsOf(keys, name));
    const members = data.allOrNone(() => createAll(name, lists, create));
    return family(name, lists, members);
  }) as Declaration;
}

/** The keys of each member of a family, in its order. Undefined for anything else. */
export function keysOf(family: object): unknown[][] | undefined {
  return KEY_LISTS.get(family)?.reduce<unknown[][]>(
    (heads, list) => heads.flatMap((head) => Array.from(list.keys(), (key) => [...head, key])),
    [[]],
  );
}

function positionsOf(given: unknown, name: string): Map<unknown, number> {
  const keys = Number.isInteger(given) && (given as number) >= 0 ? Array(given).keys() : given;
  if (!isIterable(keys)) throw new ModelError(`the keys of ${name} must be a list or a count, not ${shown(keys)}`);
  const positions = new Map<unknown, number>();
  for (const key of keys) {
    if (positions.has(key)) throw new ModelError(`${name} has the key ${labelOf(key) ?? shown(key)} twice`);
    positions.set(key, positions.size);
  }
  return positions;
}

/** In the order of nested loops, the last list innermost. */
function createAll(
  name: string,
  lists: readonly Map<unknown, number>[],
  create: (name: string, keys: unknown[]) => Variable,
): Variable[] {
  const members: Variable[] = [];
  const keyLists = lists.map((list) => [...list.keys()]);
  const labelLists = keyLists.map(labelsOf);
  const chosen: unknown[] = [];
  const extend = (depth: number, prefix: string): void => {
    keyLists[depth].forEach((key, position) => {
      chosen[depth] = key;
      const label = prefix + labelLists[depth][position];
      if (depth + 1 < lists.length) extend(depth + 1, `${label},`);
      else members.push(create(`${label})`, chosen));
    });
  };
  extend(0, `${name}(`);
  return members;
}

/** Positions stand in for keys that have no labels, or whose labels do not tell them apart. */
function labelsOf(keys: readonly unknown[]): string[] {
  const labels = keys.map(labelOf);
  const usable = !labels.includes(undefined) && new Set(labels).size === labels.length;
  return usable ? (labels as string[]) : keys.map((_, position) => String(position));
}

function labelOf(key: unknown): string | undefined {
  const isPlain = (value: unknown): boolean => typeof value !== "object" || value === null;
  if (isPlain(key)) return String(key);
  if (Array.isArray(key)) return key.every(isPlain) ? key.map(String).join(",") : undefined;
  const { name, id } = key as { name?: unknown; id?: unknown };
  const label = name ?? id;
  return label !== undefined && isPlain(label) ? String(label) : undefined;
}

function family(name: string, lists: readonly Map<unknown, number>[], members: Variable[]): Variables<unknown[]> {
  const tuples: (TupleIndex | undefined)[] = [];
  const member = (...keys: unknown[]): Variable => {
    if (keys.length !== lists.length) {
      throw new ModelError(`${name} takes ${lists.length} key${lists.length > 1 ? "s" : ""}, not ${keys.length}`);
    }
    let place = 0;
    for (let depth = 0; depth < lists.length; depth++) {
      const position =
        lists[depth].get(keys[depth]) ?? (tuples[depth] ??= new TupleIndex(lists[depth])).find(keys[depth]);
      if (position === undefined) {
        const hint =
          typeof keys[depth] === "object" ? "; objects are compared by identity, and arrays by their entries" : "";
        throw new ModelError(`${name} was not declared for ${shown(keys[depth])} as key ${depth + 1}${hint}`);
      }
      place = place * lists[depth].size + position;
    }
    return members[place];
  };
  KEY_LISTS.set(member, lists);
  return Object.assign(member, { [Symbol.iterator]: () => members.values() });
}
