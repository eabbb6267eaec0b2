/** The best solutions found, in order, no two of which agree in all their integer columns. Objectives are minimised. */
import type { MipSolution } from "../options.js";

interface Entry extends MipSolution {
  readonly key: string;
}

export class SolutionPool {
  readonly entries: Entry[] = [];
  private readonly byKey = new Map<string, Entry>();

  /** `integer` marks the columns that tell solutions apart. */
  constructor(
    readonly capacity: number,
    readonly integer: Uint8Array,
  ) {}

  /** The objective that a further solution must beat: infinite until the pool is full. */
  get threshold(): number {
    return this.entries.length < this.capacity ? Infinity : this.entries[this.capacity - 1].objective;
  }

  /** The objective that a solution with the integers of `values` must beat. */
  thresholdFor(values: Float64Array): number {
    return this.byKey.get(this.keyOf(values))?.objective ?? this.threshold;
  }

  /** The solution must beat `thresholdFor` it. */
  add(values: Float64Array, objective: number): void {
    const { entries, byKey } = this;
    const key = this.keyOf(values);
    const displaced = byKey.get(key) ?? entries.at(this.capacity - 1);
    if (displaced) {
      entries.splice(entries.lastIndexOf(displaced), 1);
      byKey.delete(displaced.key);
    }
    let place = entries.length;
    while (place > 0 && entries[place - 1].objective > objective) place--;
    entries.splice(place, 0, { key, objective, values });
    byKey.set(key, entries[place]);
  }

  private keyOf(values: Float64Array): string {
    if (this.capacity === 1) return "";
    let key = "";
    this.integer.forEach((isInteger, j) => {
      if (isInteger && Math.round(values[j]) !== 0) key += `${j}:${Math.round(values[j])} `;
    });
    return key;
  }
}
