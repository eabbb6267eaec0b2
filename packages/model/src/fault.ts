import { expectVector } from "@zerogap/sparse/internal";

/** What a check found wrong, and by how much. */
export interface Fault {
  readonly kind: "bound" | "integrality" | "row" | "set" | "dualSign" | "dualityGap" | "certificate";
  /** By how much the condition is missed. */
  readonly amount: number;
  readonly message: string;
}

/** A vector that is too short is a wrong answer, and anything but a vector a wrong call. */
export function lengthFault(
  name: string,
  vector: ArrayLike<number>,
  length: number,
  kind: Fault["kind"] = "certificate",
): Fault | undefined {
  expectVector(vector, name);
  if (vector.length >= length) return undefined;
  return { kind, amount: Infinity, message: `${name} has ${vector.length} entries, but needs ${length}` };
}
