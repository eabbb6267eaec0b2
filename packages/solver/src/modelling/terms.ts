/**
 * The plain data that expressions and constraints come down to. It names variables and nonlinear terms by their ids, which
 * count up from 0 in the order of their making. It is never changed, so snapshots and copies of a model share it.
 */

/** Limits, both included. -Infinity and Infinity mean none. */
export interface Bounds {
  readonly lower?: number;
  readonly upper?: number;
}

/** Coefficients by id, with no id twice and no zeros. */
export interface Terms {
  readonly index: readonly number[];
  readonly value: readonly number[];
}

export interface Linear extends Terms {
  readonly constant: number;
}

/** Named for the method of `Model` that declares it. */
export type VariableKind = "continuous" | "integer" | "binary" | "semiContinuous" | "semiInteger";

export type Breakpoint = readonly [x: number, y: number];

/** A nonlinear term. Its operands have lower ids than it has. Those of abs are e and -e; a product's first is a binary. */
export type Definition = { readonly operands: readonly Linear[] } & (
  | { readonly kind: "abs" | "min" | "max" | "product" }
  | { readonly kind: "piecewise"; readonly points: readonly Breakpoint[] }
);

/** That a binary has this value. */
export interface Literal {
  readonly id: number;
  readonly value: 0 | 1;
}

export function constantOf(constant: number): Linear {
  return { index: [], value: [], constant };
}

export function unit(id: number): Linear {
  return { index: [id], value: [1], constant: 0 };
}

/** factor * terms + shift. */
export function scaled({ index, value, constant }: Linear, factor: number, shift = 0): Linear {
  return { index, value: value.map((entry) => entry * factor), constant: constant * factor + shift };
}

/** The sum of factors[k] * parts[k]. A factor that is left out is 1. */
export function combination(parts: readonly Linear[], factors: readonly number[] = []): Linear {
  const sums = new Map<number, number>();
  let constant = 0;
  parts.forEach((part, k) => {
    const factor = factors[k] ?? 1;
    part.index.forEach((id, place) => sums.set(id, (sums.get(id) ?? 0) + factor * part.value[place]));
    constant += factor * part.constant;
  });
  for (const [id, total] of sums) if (total === 0) sums.delete(id);
  return { index: [...sums.keys()], value: [...sums.values()], constant };
}

export function difference(a: Linear, b: Linear): Linear {
  return combination([a, b], [1, -1]);
}

/** 1 if the literal holds, else 0. */
export function truthOf({ id, value }: Literal): Linear {
  return value === 1 ? unit(id) : scaled(unit(id), -1, 1);
}

export function opposite({ id, value }: Literal): Literal {
  return { id, value: value === 1 ? 0 : 1 };
}
