/** Slots of the table. A set that loses its slot to another is merely rounded twice. */
const SLOTS = 4096;

/** Remembers, by a hash that ignores their order, which sets of rows have been summed and rounded at this point. */
export class RowSets {
  private readonly table = new Int32Array(SLOTS);
  private hash = 0;

  clear(): void {
    this.table.fill(0);
  }

  /** Empties the current set. */
  begin(): void {
    this.hash = 0;
  }

  extend(i: number): void {
    const bits = Math.imul(i + 1, 0x9e3779b1);
    this.hash ^= Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  }

  /** Whether the current set is new. After this it is not. */
  claim(): boolean {
    const slot = (this.hash >>> 16) % SLOTS;
    if (this.table[slot] === this.hash) return false;
    this.table[slot] = this.hash;
    return true;
  }
}
