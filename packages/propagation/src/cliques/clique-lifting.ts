/**
 * Lifting: a literal that is adjacent to every member of a clique can join it. Each clique is grown greedily, and the
 * cliques that the result contains are removed. A column that fits with both its values forces all members to be false.
 */
import { literalLevel, type Side, signed } from "../bounds.js";
import type { Domain } from "../domain.js";
import type { CliqueTable } from "./clique-table.js";

/** Lifts `domain.cliques` within `work` units, and returns how many grew. The trail must be empty. */
export function liftCliques(domain: Domain, work: number): number {
  const { cliques, budget } = domain;
  const workLimit = cliques.work + work;
  const members = new Int32Array(domain.lower.length);
  const candidates = new Int32Array(2 * domain.lower.length);
  const inClique = new Uint8Array(domain.lower.length);
  let lifted = 0;
  for (let clique = 0, count = cliques.count; clique < count; clique++) {
    if (cliques.work >= workLimit || budget.stopReason() || domain.infeasible) break;
    if (cliques.isRemoved(clique)) continue;
    const before = cliques.work;
    const size = freeMembers(domain, clique, members);
    const found = size < 2 ? 0 : commonNeighbours(domain, members, size, candidates, inClique, workLimit);
    const grown = grow(domain, members, size, candidates, found, workLimit);
    if (grown > size) {
      for (const contained of cliques.cliquesWithin(members, grown)) cliques.remove(contained);
      cliques.add(members, grown);
      lifted++;
    }
    budget.spend(cliques.work - before + size);
  }
  return lifted;
}

function freeMembers(domain: Domain, clique: number, members: Int32Array): number {
  const { start, literals } = domain.cliques;
  let size = 0;
  for (let k = start[clique]; k < start[clique + 1]; k++) {
    if (!domain.isFixed(literals[k] >> 1)) members[size++] = literals[k];
  }
  return size;
}

/** Lists the free literals of other columns that are adjacent to all members. */
function commonNeighbours(
  domain: Domain,
  members: Int32Array,
  size: number,
  out: Int32Array,
  inClique: Uint8Array,
  workLimit: number,
): number {
  const { cliques } = domain;
  let rarest = members[0];
  for (let k = 0; k < size; k++) {
    inClique[members[k] >> 1] = 1;
    if (cliques.ofLiteral.length(members[k]) < cliques.ofLiteral.length(rarest)) rarest = members[k];
  }
  const neighbours = cliques.neighbours(rarest, out);
  let count = 0;
  for (let k = 0; k < neighbours && cliques.work < workLimit; k++) {
    const column = out[k] >> 1;
    if (inClique[column] === 1 || domain.isFixed(column)) continue;
    if (adjacentToAll(cliques, out[k], members, 0, size)) out[count++] = out[k];
  }
  for (let k = 0; k < size; k++) inClique[members[k] >> 1] = 0;
  return count;
}

/** Appends candidates to `members` while they stay adjacent to each other, and returns the new size. */
function grow(
  domain: Domain,
  members: Int32Array,
  size: number,
  candidates: Int32Array,
  count: number,
  workLimit: number,
): number {
  const { cliques } = domain;
  let grown = size;
  for (let k = 0; k < count && (grown === size || cliques.work < workLimit); k++) {
    const literal = candidates[k];
    if (!adjacentToAll(cliques, literal, members, size, grown)) continue;
    for (let m = size; m < grown; m++) {
      if (members[m] !== (literal ^ 1)) continue;
      for (let other = 0; other < grown; other++) if (other !== m) falsify(domain, members[other]);
      return size;
    }
    members[grown++] = literal;
  }
  return grown;
}

function adjacentToAll(cliques: CliqueTable, literal: number, members: Int32Array, from: number, to: number): boolean {
  for (let k = from; k < to; k++) if (!cliques.adjacent(literal, members[k])) return false;
  return true;
}

/** Makes a literal false globally. */
export function falsify(domain: Domain, literal: number): void {
  const negation = literal ^ 1;
  domain.tightenGlobally(negation >> 1, (negation & 1) as Side, signed(negation, literalLevel(negation)));
}
