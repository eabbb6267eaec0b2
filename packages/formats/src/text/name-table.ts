/**
 * Numbers names in order of arrival, without making strings of them: an open-addressed hash table, at most half full,
 * over one pool of bytes. A newline ends each name in the pool, so all the strings come from decoding and splitting it.
 */
import { growIntegers } from "@zerogap/sparse/internal";
import { decodeText, NEWLINE, textBetween } from "./characters.js";

/** The pool is decoded in pieces of about this size, far below the longest string that an engine allows. */
const PIECE_BYTES = 2 ** 26;

export class NameTable {
  count = 0;
  private pool = new Uint8Array(4096);
  /** Name n and its newline are pool[offset[n]..offset[n + 1]). */
  private offset: Int32Array = new Int32Array(512);
  /** Pairs of a hash and a name's number plus one, which is 0 in an empty slot. */
  private slots = new Int32Array(2048);

  /** The number of the name in bytes[start..end), or -1. */
  find(bytes: Uint8Array, start: number, end: number): number {
    return this.slots[this.probe(hashBytes(bytes, start, end), bytes, start, end) + 1] - 1;
  }

  /** The name's number. A new name gets the next one. */
  intern(bytes: Uint8Array, start: number, end: number): number {
    const hash = hashBytes(bytes, start, end);
    const slot = this.probe(hash, bytes, start, end);
    const slots = this.slots;
    if (slots[slot + 1] !== 0) return slots[slot + 1] - 1;
    this.append(bytes, start, end);
    slots[slot] = hash;
    slots[slot + 1] = this.count;
    if (4 * this.count > slots.length) this.slots = rehash(slots);
    return this.count - 1;
  }

  /** Whether name n is the one in bytes[start..end). */
  matches(n: number, bytes: Uint8Array, start: number, end: number): boolean {
    const pool = this.pool;
    let from = this.offset[n];
    if (this.offset[n + 1] - from - 1 !== end - start) return false;
    for (let at = start; at < end; at++) if (pool[from++] !== bytes[at]) return false;
    return true;
  }

  name(n: number): string {
    return textBetween(this.pool, this.offset[n], this.offset[n + 1] - 1);
  }

  names(): string[] {
    const { pool, offset, count } = this;
    let names: string[] = [];
    for (let from = 0; from < offset[count];) {
      const to = pool.indexOf(NEWLINE, Math.min(from + PIECE_BYTES, offset[count] - 1));
      const piece = decodeText(pool.subarray(from, to)).split("\n");
      names = from === 0 ? piece : names.concat(piece);
      from = to + 1;
    }
    return names;
  }

  /** The slot that holds the name, or the empty one where it belongs. */
  private probe(hash: number, bytes: Uint8Array, start: number, end: number): number {
    const slots = this.slots;
    const mask = slots.length - 2;
    let slot = hash & mask;
    while (slots[slot + 1] !== 0 && !(slots[slot] === hash && this.matches(slots[slot + 1] - 1, bytes, start, end))) {
      slot = (slot + 2) & mask;
    }
    return slot;
  }

  private append(bytes: Uint8Array, start: number, end: number): void {
    let to = this.offset[this.count];
    const needed = to + end - start + 1;
    if (needed > this.pool.length) {
      const larger = new Uint8Array(2 * needed);
      larger.set(this.pool);
      this.pool = larger;
    }
    const pool = this.pool;
    for (let at = start; at < end; at++) pool[to++] = bytes[at];
    pool[to] = NEWLINE;
    this.offset = growIntegers(this.offset, this.count + 2);
    this.offset[++this.count] = needed;
  }
}

/** FNV-1a with the high half folded down, cut to 30 bits so that no engine boxes it. */
function hashBytes(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0x1c9dc5;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
  return (hash ^ (hash >>> 15)) & 0x3fffffff;
}

function rehash(old: Int32Array): Int32Array<ArrayBuffer> {
  const slots = new Int32Array(2 * old.length);
  const mask = slots.length - 2;
  for (let from = 0; from < old.length; from += 2) {
    if (old[from + 1] === 0) continue;
    let slot = old[from] & mask;
    while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
    slots[slot] = old[from];
    slots[slot + 1] = old[from + 1];
  }
  return slots;
}
