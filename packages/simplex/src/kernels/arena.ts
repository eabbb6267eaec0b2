/**
 * The memory and kernels of one LP. V8 checks an array's type, length and address at every access, which makes sparse
 * loops several times slower than the same loops in WebAssembly. So the arrays that a pivot touches are views of one
 * WebAssembly memory, and the kernels run there.
 *
 * The memory never grows, since that would detach the views. It is reserved generously, and the system backs only the
 * pages that are touched. If it runs out, or WebAssembly is forbidden, arrays come from the heap and the same kernels run
 * as JavaScript, with the same results to the last bit.
 */
import type { SparseMatrix } from "@zerogap/sparse";
import { compileEmbedded, createMemory } from "@zerogap/sparse/internal";
import { CompiledKernels, KERNEL_MODULE, type KernelExports, RECORDS } from "./compiled.generated.js";
import { type Kernels, plainKernels, type Records, type Space } from "./space.js";

const PAGE_BYTES = 65_536;
const MOST_BYTES = 2 ** 31 - PAGE_BYTES;
/** The compiler keeps its own data in the lowest addresses. */
const FIRST_BYTE = 1024;
/** A released memory is kept for the next LP unless more than this much of it has been touched. */
const MOST_BYTES_KEPT = 32 * 2 ** 20;
const MOST_MEMORIES_KEPT = 3;

/** Memory is reserved for a dense LU, up to a limit, and for this much per variable and nonzero. */
const BYTES_PER_FACTOR_ENTRY = 200;
const MOST_FACTOR_BYTES = 400 * 2 ** 20;
const BYTES_PER_NONZERO = 600;
/** The rows that a lasting LP is expected to gain, and the least that any has memory for. */
const EXPECTED_CUTS = 400;
const SPARE_ROWS = 50;
/**
 * A single solve reserves one dense row of the factor for this many of the matrix's nonzeros, since reserving 64 MB sets
 * off a garbage collection. This is an estimate: a factor that outgrows it is solved with in JavaScript.
 */
const NONZEROS_PER_DENSE_ROW = 20;

/** `lasting` says that many solves, and more rows, are to come. */
export function arenaBytes({ rows, columns, start }: SparseMatrix, lasting: boolean): number {
  const denseRows = lasting
    ? rows + EXPECTED_CUTS
    : Math.min(rows, start[columns] / NONZEROS_PER_DENSE_ROW) + SPARE_ROWS;
  const factorBytes = BYTES_PER_FACTOR_ENTRY * denseRows ** 2;
  return Math.min(factorBytes, MOST_FACTOR_BYTES) + BYTES_PER_NONZERO * (rows + columns + start[columns]);
}

interface Memory {
  readonly buffer: ArrayBuffer;
  /** Views of the whole buffer. */
  readonly integers: Int32Array;
  readonly reals: Float64Array;
  readonly kernels: Kernels;
  /** Bytes below the first and from the second on may be nonzero. */
  dirtyBelow: number;
  dirtyFrom: number;
}

let compiled: WebAssembly.Module | undefined;
const released: Memory[] = [];

function acquire(bytes: number): Memory | undefined {
  const fitting = released.findLastIndex(({ buffer }) => buffer.byteLength >= bytes);
  if (fitting >= 0) return released.splice(fitting, 1)[0];
  try {
    compiled ??= compileEmbedded(KERNEL_MODULE);
    const memory = createMemory({ initial: Math.ceil(Math.min(bytes, MOST_BYTES) / PAGE_BYTES) });
    const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
    const kernels = new CompiledKernels({ ...exports } as KernelExports) as unknown as Kernels;
    const { buffer } = memory;
    const [integers, reals] = [new Int32Array(buffer), new Float64Array(buffer)];
    return { buffer, integers, reals, kernels, dirtyBelow: 0, dirtyFrom: buffer.byteLength };
  } catch {
    return undefined;
  }
}

/** One end of an arena. */
export class Region implements Space {
  kernels: Kernels;
  /** Of the bytes taken last. */
  private address = 0;

  constructor(
    private readonly arena: Arena,
    kernels: Kernels,
  ) {
    this.kernels = kernels;
  }

  bytes(length: number): Uint8Array {
    const memory = this.take(length);
    return memory ? new Uint8Array(memory.buffer, this.address, length) : new Uint8Array(length);
  }

  reals(length: number): Float64Array {
    const memory = this.take(8 * length);
    return memory ? new Float64Array(memory.buffer, this.address, length) : new Float64Array(length);
  }

  singles(length: number): Float32Array {
    const memory = this.take(4 * length);
    return memory ? new Float32Array(memory.buffer, this.address, length) : new Float32Array(length);
  }

  integers(length: number): Int32Array {
    const memory = this.take(4 * length);
    return memory ? new Int32Array(memory.buffer, this.address, length) : new Int32Array(length);
  }

  flags(length: number): Int8Array {
    const memory = this.take(length);
    return memory ? new Int8Array(memory.buffer, this.address, length) : new Int8Array(length);
  }

  record<Name extends keyof Records>(name: Name, fields: Records[Name]): Records[Name] {
    const { bytes, Class } = RECORDS[name];
    const memory = this.take(bytes);
    return memory ? (new Class(memory.integers, memory.reals, this.address, fields as never) as Records[Name]) : fields;
  }

  private take(bytes: number): Memory | undefined {
    this.address = this.arena.take(this, bytes);
    return this.arena.memory;
  }
}

export class Arena {
  /** For arrays that are given up together whenever rows or columns change, and for those that last. */
  readonly passing: Region;
  readonly lasting: Region;
  /** Undefined while arrays come from the heap. */
  memory: Memory | undefined;
  private bottom = FIRST_BYTE;
  private top: number;

  /** With 0 bytes, everything is plain JavaScript. */
  constructor(bytes: number) {
    this.memory = bytes > 0 ? acquire(bytes) : undefined;
    this.top = this.memory?.buffer.byteLength ?? 0;
    const kernels = this.memory?.kernels ?? plainKernels();
    this.passing = new Region(this, kernels);
    this.lasting = new Region(this, kernels);
  }

  /** The address of so many zero bytes. If there is no room for them, `memory` becomes undefined. */
  take(region: Region, bytes: number): number {
    const room = Math.ceil(bytes / 16) * 16;
    if (room > this.top - this.bottom) this.fallBack();
    const { memory } = this;
    if (!memory) return 0;
    const at = region === this.passing ? (this.bottom += room) - room : (this.top -= room);
    if (at < memory.dirtyBelow || at + room > memory.dirtyFrom) memory.integers.fill(0, at >> 2, (at + room) >> 2);
    memory.dirtyBelow = Math.max(memory.dirtyBelow, this.bottom);
    memory.dirtyFrom = Math.min(memory.dirtyFrom, this.top);
    return at;
  }

  /** Gives up the arrays of `passing`. */
  clearPassing(): void {
    this.bottom = FIRST_BYTE;
  }

  /** Gives up all arrays, so that the next arena need not ask the system for memory. Calling it is optional. */
  release(): void {
    const { memory } = this;
    if (!memory) return;
    const touched = memory.dirtyBelow + memory.buffer.byteLength - memory.dirtyFrom;
    if (touched <= MOST_BYTES_KEPT && released.push(memory) > MOST_MEMORIES_KEPT) released.shift();
    this.fallBack();
  }

  private fallBack(): void {
    this.memory = undefined;
    this.passing.kernels = this.lasting.kernels = plainKernels();
  }
}
