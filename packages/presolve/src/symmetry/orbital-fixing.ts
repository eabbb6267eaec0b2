/**
 * Orbital fixing. Draw the tree with each x = 1 branch to the left of its x = 0 branch, and take a node that has optimal
 * solutions while none lie to its left. A symmetry that keeps the columns branched to 1 at 1 cannot move such a solution
 * to the right, so it maps the node's optimal solutions onto themselves. Columns in one orbit of those symmetries
 * therefore share their fixings. At any other node nothing needs to be kept.
 *
 * This holds in any node order, under these conditions:
 * - The tree branches on single columns, and `branchedToOne` has every binary column branched to 1 on the way to the
 *   node. Listing more columns is safe.
 * - Since detection, every other bound change, cut and conflict keeps all solutions that meet the cutoff and the node's
 *   bounds. Propagation, probing, reduced-cost fixing and strong branching do. Dual reductions do not: after a
 *   presolve or restart, detect again.
 * - The fixings are local to the node's subtree, and conflict analysis treats them as assumptions (`Domain.deduce`).
 *
 * They cut off optimal solutions, so a known solution can be checked against global deductions only.
 */
import type { Problem } from "@zerogap/model";
import type { Symmetry } from "./detection.js";
import { mix } from "./matrix-graph.js";
import { Orbits, type Permutation } from "./orbits.js";

/**
 * Stabilisers are approximated by the permutations at hand that lie in them, so conjugates of the generators are added
 * up to this many moved columns in all. For interchangeable blocks they are the exchanges of all pairs.
 */
const CONJUGATE_ENTRIES = 4000;
const CONJUGATION_WORK = 200_000;

export class OrbitalFixing {
  /** Entries visited so far, for the caller's budget. */
  work = 0;
  /** Restricted to the binary columns. */
  private readonly permutations: Permutation[];
  /** By column: pairs of a permutation that moves it and its image there. */
  private readonly moves: (number[] | undefined)[];
  private readonly broken: Uint8Array;
  private readonly orbits: Orbits;
  /** By representative: bit v is set if a column of the orbit is fixed to v. */
  private readonly fixedValues: Uint8Array;

  constructor({ integer }: Problem, { components }: Symmetry) {
    const generators = components
      .flatMap((component) => (component.handling === "orbitalFixing" ? component.generators : []))
      .map(({ moved, image }) => ({ moved: moved.filter((j) => integer[j]), image: image.filter((j) => integer[j]) }))
      .filter(({ moved }) => moved.length > 0);
    this.permutations = withConjugates(generators, integer.length);
    this.moves = new Array<number[] | undefined>(integer.length).fill(undefined);
    this.permutations.forEach(({ moved, image }, number) => {
      moved.forEach((j, k) => (this.moves[j] ??= []).push(number, image[k]));
    });
    this.broken = new Uint8Array(this.permutations.length);
    this.orbits = new Orbits(integer.length);
    this.fixedValues = new Uint8Array(integer.length);
  }

  /** Whether there is any symmetry for it to use. */
  get applies(): boolean {
    return this.permutations.length > 0;
  }

  /** The literals (2 * column + value) to make true at a node. One that contradicts the bounds prunes the node. */
  fixings(branchedToOne: ArrayLike<number>, lower: Float64Array, upper: Float64Array): number[] {
    const { orbits, fixedValues } = this;
    this.findOrbits(branchedToOne, lower);
    for (const j of orbits.touched) fixedValues[j] = 0;
    for (const j of orbits.touched) if (lower[j] === upper[j]) fixedValues[orbits.representative(j)] |= 1 << lower[j];
    const literals: number[] = [];
    for (const j of orbits.touched) {
      const values = fixedValues[orbits.representative(j)];
      if (values & 1 && upper[j] > 0) literals.push(2 * j);
      else if (values === 2 && lower[j] < 1) literals.push(2 * j + 1);
    }
    this.work += 3 * orbits.touched.length;
    return literals;
  }

  private findOrbits(branchedToOne: ArrayLike<number>, lower: Float64Array): void {
    const { broken, orbits, permutations } = this;
    broken.fill(0);
    for (let k = 0; k < branchedToOne.length; k++) {
      const moves = this.moves[branchedToOne[k]];
      if (!moves) continue;
      for (let m = 0; m < moves.length; m += 2) if (lower[moves[m + 1]] < 1) broken[moves[m]] = 1;
      this.work += moves.length;
    }
    orbits.clear();
    for (let number = 0; number < permutations.length; number++) {
      if (broken[number] === 1) continue;
      orbits.add(permutations[number]);
      this.work += 2 * permutations[number].moved.length;
    }
  }
}

function withConjugates(generators: readonly Permutation[], columns: number): Permutation[] {
  const all = [...generators];
  const known = new Set(all.map(fingerprint));
  const relabel = new Int32Array(columns).map((_, j) => j);
  let entries = all.reduce((sum, { moved }) => sum + moved.length, 0);
  let work = 0;
  for (const permutation of all) {
    for (const { moved, image } of generators) {
      if (entries >= CONJUGATE_ENTRIES || work >= CONJUGATION_WORK) return all;
      moved.forEach((j, k) => (relabel[j] = image[k]));
      const conjugate = {
        moved: permutation.moved.map((j) => relabel[j]),
        image: permutation.image.map((j) => relabel[j]),
      };
      for (const j of moved) relabel[j] = j;
      work += 20 + 2 * moved.length + 3 * conjugate.moved.length;
      if (known.has(fingerprint(conjugate))) continue;
      known.add(fingerprint(conjugate));
      all.push(conjugate);
      entries += conjugate.moved.length;
    }
  }
  return all;
}

/** The same for every listing of one permutation. A collision only loses a conjugate. */
function fingerprint({ moved, image }: Permutation): number {
  return moved.reduce((sum, j, k) => (sum + mix(mix(1, j), image[k])) | 0, 0);
}
