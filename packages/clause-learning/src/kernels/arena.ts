/**
 * The memory of one search, and the kernels that reach it. The state's records and their arrays lie in one WebAssembly
 * memory. Growing that would detach its views, which slows every typed array in V8 for good, so when it is full all moves
 * to a larger one. Records keep their identity then; an array must be read from its record again after any `resize`.
 */
import { compileEmbedded, createMemory } from "@zerogap/sparse/internal";
import { KERNEL_MODULE, LAYOUT } from "./compiled.generated.js";
import type { PlainKernels } from "./plain-kernels.js";
import type { State } from "./state.kernel.js";

/** The entries, bound to one state. */
export type Kernels = {
  [Name in keyof PlainKernels]: PlainKernels[Name] extends (state: State, ...rest: infer Rest) => infer Result
    ? (...rest: Rest) => Result
    : never;
};

type Vector = Int32Array | Float64Array | Int8Array | Uint8Array;
type VectorClass = new (source: ArrayBufferLike | number, address?: number, length?: number) => Vector;
type Fields = Record<string, unknown>;
export type VectorField<Owner> = { [Key in keyof Owner]: Owner[Key] extends Vector ? Key : never }[keyof Owner];

const PAGE_BYTES = 65_536;
const MOST_BYTES = 2 ** 31 - PAGE_BYTES;
/** The compiler keeps its own data in the lowest addresses. */
const STATE_ADDRESS = 1024;
/** The system backs only the pages that are touched, so a move reserves this many times what is needed. */
const RESERVE = 4;

let compiled: WebAssembly.Module | undefined;

/** WebAssembly is forbidden, or has no more memory. */
export class NoMemory extends RangeError {}

function bindTo(state: State | number, entries: object): Kernels {
  const pairs = Object.entries(entries as Record<string, (state: State | number) => unknown>);
  return Object.fromEntries(pairs.map(([name, entry]) => [name, entry.bind(undefined, state)])) as unknown as Kernels;
}

export class Arena {
  readonly state: State;
  /** They change when the memory moves. */
  kernels!: Kernels;
  private integers = new Int32Array(0);
  private reals = new Float64Array(0);
  private used = STATE_ADDRESS;
  /** By record and array: where its address is kept. Empty if the kernels are plain. */
  private readonly pointers = new Map<Fields, Record<string, number>>();

  /** The plain kernels run if `bytes` is 0, or if WebAssembly cannot. Without them that throws `NoMemory`. */
  constructor(bytes: number, plain: PlainKernels | undefined) {
    const isCompiled = bytes > 0 && this.acquire(Math.min(bytes, MOST_BYTES));
    const parts = Object.entries(LAYOUT);
    this.take(4 * parts.length);
    const records = parts.map(([part, fields], n) => {
      if (isCompiled) this.integers[STATE_ADDRESS / 4 + n] = this.used;
      return [part, this.newRecord(fields, isCompiled)];
    });
    this.state = Object.fromEntries(records) as State;
    if (isCompiled) return;
    if (!plain) throw new NoMemory("clause learning needs WebAssembly");
    this.kernels = bindTo(this.state, plain);
  }

  /** Lengthens arrays of a record. They keep their first `kept` entries, and the rest are zero. */
  resize<Owner>(owner: Owner, keys: readonly VectorField<Owner>[], length: number, kept = Infinity): void {
    const pointers = this.pointers.get(owner as Fields);
    for (const key of keys) {
      const old = owner[key] as Vector;
      const Class = old.constructor as VectorClass;
      const address = this.take(length * old.BYTES_PER_ELEMENT);
      if (pointers && this.used > this.integers.byteLength) this.move(address);
      const longer = pointers ? new Class(this.integers.buffer, address, length) : new Class(length);
      longer.set(old.subarray(0, kept));
      owner[key] = longer as Owner[typeof key];
      if (pointers) this.integers[pointers[key as string]] = address;
    }
  }

  /** As the compiler lays a record out, each field is at the next multiple of its size. */
  private newRecord(fields: Fields, isCompiled: boolean): Fields {
    const record: Fields = {};
    const pointers: Record<string, number> = {};
    let end = this.used;
    for (const [key, type] of Object.entries(fields)) {
      const bytes = type === 8 ? 8 : 4;
      const at = Math.ceil(end / bytes);
      const numbers = (): Int32Array | Float64Array => (type === 8 ? this.reals : this.integers);
      end = bytes * (at + 1);
      if (typeof type !== "number") {
        record[key] = new (type as VectorClass)(0);
        pointers[key] = at;
      } else if (isCompiled) {
        Object.defineProperty(record, key, { get: () => numbers()[at], set: (to: number) => (numbers()[at] = to) });
      } else Object.defineProperty(record, key, { value: 0, writable: true });
    }
    this.take(end - this.used);
    if (isCompiled) this.pointers.set(record, pointers);
    return record;
  }

  private take(bytes: number): number {
    const address = this.used;
    this.used += Math.ceil(bytes / 16) * 16;
    return address;
  }

  /** The bytes before `end` are in use. */
  private move(end: number): void {
    const old = this.integers;
    if (this.used > MOST_BYTES || !this.acquire(Math.min(RESERVE * this.used, MOST_BYTES))) {
      throw new NoMemory("clause learning has run out of memory");
    }
    this.integers.set(old.subarray(0, end / 4));
    for (const [record, pointers] of this.pointers) {
      for (const key in pointers) {
        const { constructor, byteOffset, length } = record[key] as Vector;
        record[key] = new (constructor as VectorClass)(this.integers.buffer, byteOffset, length);
      }
    }
  }

  private acquire(bytes: number): boolean {
    try {
      compiled ??= compileEmbedded(KERNEL_MODULE);
      const memory = createMemory({ initial: Math.ceil(bytes / PAGE_BYTES) });
      this.kernels = bindTo(STATE_ADDRESS, new WebAssembly.Instance(compiled, { env: { memory } }).exports);
      this.integers = new Int32Array(memory.buffer);
      this.reals = new Float64Array(memory.buffer);
      return true;
    } catch {
      return false;
    }
  }
}
