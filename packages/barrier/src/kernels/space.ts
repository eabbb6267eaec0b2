/**
 * The memory and kernels of one interior point solve. Its loops run as WebAssembly, which is faster than JavaScript and
 * needs no warming up, so every array given to a kernel must come from the same space. Where WebAssembly is forbidden or
 * gets no memory, the arrays are ordinary ones and the same kernels run as JavaScript, with the same results.
 */
import type { SparseMatrix } from "@zerogap/sparse";
import { compileEmbedded, createMemory } from "@zerogap/sparse/internal";
import { KERNEL_MODULE } from "./compiled.generated.js";
import * as plainKernels from "./index.js";

export type Kernels = typeof plainKernels;

const PAGE_BYTES = 65_536;
const MOST_BYTES = 2 ** 31;
/** The compiler keeps its own data in the lowest addresses. */
const FIRST_BYTE = 1024;

let compiled: WebAssembly.Module | undefined;

export class Space {
  readonly kernels: Kernels;
  private readonly buffer: ArrayBuffer | undefined;
  private used = FIRST_BYTE;

  /** Reserves `bytes`, of which the system backs only the pages that are touched. With 0, all is plain JavaScript. */
  constructor(bytes: number) {
    const instance = bytes > 0 && bytes < MOST_BYTES ? instantiate(bytes) : undefined;
    this.kernels = instance?.kernels ?? plainKernels;
    this.buffer = instance?.buffer;
  }

  reals(length: number): Float64Array {
    return this.buffer ? new Float64Array(this.buffer, this.take(length), length) : new Float64Array(length);
  }

  integers(length: number): Int32Array {
    return this.buffer ? new Int32Array(this.buffer, this.take(Math.ceil(length / 2)), length) : new Int32Array(length);
  }

  copyReals(source: Float64Array): Float64Array {
    const copy = this.reals(source.length);
    copy.set(source);
    return copy;
  }

  copyIntegers(source: Int32Array): Int32Array {
    const copy = this.integers(source.length);
    copy.set(source);
    return copy;
  }

  copyMatrix({ rows, columns, start, index, value }: SparseMatrix): SparseMatrix {
    return {
      rows,
      columns,
      start: this.copyIntegers(start),
      index: this.copyIntegers(index),
      value: this.copyReals(value),
    };
  }

  private take(words: number): number {
    const address = this.used;
    this.used += 8 * words;
    return address;
  }
}

function instantiate(bytes: number): { kernels: Kernels; buffer: ArrayBuffer } | undefined {
  try {
    compiled ??= compileEmbedded(KERNEL_MODULE);
    const memory = createMemory({ initial: 1 + Math.ceil(bytes / PAGE_BYTES) });
    const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
    const bound = Object.entries(exports).map(([name, kernel]) => [name, withAddresses(kernel as CompiledKernel)]);
    return { kernels: Object.fromEntries(bound) as Kernels, buffer: memory.buffer };
  } catch {
    return undefined;
  }
}

type CompiledKernel = (...numbers: number[]) => number;

/** A kernel covers a whole vector in one call, so translating its arguments costs nothing measurable. */
function withAddresses(kernel: CompiledKernel): (...parameters: (number | ArrayBufferView)[]) => number {
  return (...parameters) => kernel(...parameters.map(addressOrNumber));
}

function addressOrNumber(parameter: number | ArrayBufferView): number {
  return typeof parameter === "number" ? parameter : parameter.byteOffset;
}
