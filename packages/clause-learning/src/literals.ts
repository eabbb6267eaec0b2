/** Literals and terms over views, as the code outside the kernels passes them. View 2j is variable j; 2j + 1 negates it. */
import { trueBound } from "./kernels/trail.kernel.js";

/** view >= bound. */
export interface Literal {
  readonly view: number;
  readonly bound: number;
}

/** coefficient * view, with a positive coefficient. */
export interface Term {
  readonly view: number;
  readonly coefficient: number;
}

export const atLeast = (view: number, bound: number): Literal => ({ view, bound });

export const atMost = (view: number, bound: number): Literal => ({ view: view ^ 1, bound: 0 - bound });

export const negation = ({ view, bound }: Literal): Literal => ({ view: view ^ 1, bound: 1 - bound });

/** The literal that a view of a binary variable is at its upper bound. */
export const isTrue = (view: number): Literal => ({ view, bound: trueBound(view) });

export const NO_ASSUMPTIONS: readonly Literal[] = [];
