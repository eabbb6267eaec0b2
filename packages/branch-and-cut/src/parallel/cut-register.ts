/**
 * Lists of cuts as plain data. The root's cuts travel once, with the problem, and are known by their positions. Any other
 * travels with each batch of nodes that needs it. An LP knows its cuts by identity, so equal ones become one object.
 */
import type { Cut } from "@zerogap/cuts";

export interface CutLists {
  /** Positions among the root's cuts, which `further` continues. */
  readonly lists: readonly Int32Array[];
  readonly further: readonly Cut[];
}

/** Beyond this many it forgets them all. A cut may then enter an LP twice, which only costs time. */
const MOST_REMEMBERED = 20_000;

export class CutRegister {
  private readonly rootPosition: Map<Cut, number>;
  private readonly byHash = new Map<number, Cut>();

  constructor(private readonly rootCuts: readonly Cut[]) {
    this.rootPosition = new Map(rootCuts.map((cut, k) => [cut, k]));
  }

  isOfRoot(cut: Cut): boolean {
    return this.rootPosition.has(cut);
  }

  pack(lists: readonly (readonly Cut[])[]): CutLists {
    const further = new Map<Cut, number>();
    const positionOf = (cut: Cut): number => {
      const known = this.rootPosition.get(cut) ?? further.get(cut);
      if (known !== undefined) return known;
      this.intern(cut);
      further.set(cut, this.rootCuts.length + further.size);
      return this.rootCuts.length + further.size - 1;
    };
    return { lists: lists.map((list) => Int32Array.from(list, positionOf)), further: [...further.keys()] };
  }

  /** A list that equals `present` becomes that list itself, so that a basis loads without being matched up. */
  unpack({ lists, further }: CutLists, present: readonly Cut[]): (readonly Cut[])[] {
    const all = [...this.rootCuts, ...further.map((cut) => this.intern(cut))];
    return lists.map((positions) => {
      if (positions.some((k) => !all[k])) throw new RangeError("a list names a cut that is not there");
      const isPresent = positions.length === present.length && positions.every((n, k) => all[n] === present[k]);
      return isPresent ? present : Array.from(positions, (k) => all[k]);
    });
  }

  /** The first cut that it met of those equal to this one. */
  intern(cut: Cut): Cut {
    const hash = cut.index.reduce((sum, j, k) => sum + Math.sqrt(j + 2) * cut.value[k], cut.upper);
    const twin = this.byHash.get(hash);
    if (twin && areEqual(twin, cut)) return twin;
    if (this.byHash.size >= MOST_REMEMBERED) this.byHash.clear();
    this.byHash.set(hash, cut);
    return cut;
  }
}

function areEqual(first: Cut, second: Cut): boolean {
  if (first.upper !== second.upper || first.index.length !== second.index.length) return false;
  return first.index.every((j, k) => j === second.index[k] && first.value[k] === second.value[k]);
}
