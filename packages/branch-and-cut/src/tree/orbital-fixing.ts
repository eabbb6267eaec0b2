import type { OrbitalFixing } from "@zerogap/presolve/internal";
import { Side } from "@zerogap/propagation";
import type { Run } from "../run.js";
import type { Node } from "./node.js";

/** Orbital fixing may use this share of all work. Leaving it out at a node loses only fixings. */
const WORK_SHARE = 0.2;

/** Fixes the columns that are symmetric to fixed ones. Returns whether it changed the domain. */
export function fixOrbits(
  { domain, effort }: Pick<Run, "domain" | "effort">,
  orbital: OrbitalFixing,
  node: Node,
): boolean {
  if (orbital.work > WORK_SHARE * effort.work) return false;
  const branchedToOne: number[] = [];
  for (let step = node; step.parent; step = step.parent) {
    if ((step.branchBound & 1) === Side.lower) branchedToOne.push(step.branchBound >> 1);
  }
  const before = orbital.work;
  const literals = orbital.fixings(branchedToOne, domain.lower, domain.upper);
  for (const literal of literals) domain.deduce(literal >> 1, (literal & 1) as Side, literal & 1);
  effort.budget.spend(orbital.work - before + node.depth);
  return literals.length > 0;
}
