/**
 * The kernels in WebAssembly SIMD, from assembly/. Each factor owns one memory that holds all its arrays, and is
 * collected with it. There are two modules so that each stays under the 4 kB that every browser compiles synchronously.
 */
import { compileEmbedded } from "../embedded-module.js";
import { createMemory } from "../wasm-memory.js";
import { type Kernels, LOAD_CHUNK, PANEL_WIDTH, type PanelLayout } from "./kernels.js";
import { ELIMINATE_MODULE, SHARED_ELIMINATE_MODULE, SHARED_SOLVE_MODULE, SOLVE_MODULE } from "./modules.generated.js";

type Exports = Record<"bind" | "loadEntries" | "prepare" | "eliminate" | "solve", (...integers: number[]) => void>;

/** The kernels compare addresses as signed 32-bit integers. */
export const LARGEST_MEMORY_BYTES = 2 ** 31;
const PAGE_BYTES = 65_536;
const CACHE_LINE_BYTES = 64;

/** A memory that threads share, and the addresses of one thread's arrays in it. */
export interface SharedPanels {
  readonly memory: WebAssembly.Memory;
  readonly addresses: readonly number[];
}

export interface SimdKernels extends Kernels {
  /** One for each worker. */
  readonly shares: readonly SharedPanels[];
}

/** For memory of one thread, and for shared memory. Each is empty where WebAssembly or its SIMD is not to be had. */
const compiled = new Map<boolean, WebAssembly.Module[]>();

function modulesFor(shared: boolean): WebAssembly.Module[] {
  const texts = shared ? [SHARED_ELIMINATE_MODULE, SHARED_SOLVE_MODULE] : [ELIMINATE_MODULE, SOLVE_MODULE];
  try {
    if (!compiled.has(shared)) compiled.set(shared, texts.map(compileEmbedded));
  } catch {
    compiled.set(shared, []);
  }
  return compiled.get(shared) ?? [];
}

function instantiate(module: WebAssembly.Module, { memory, addresses }: SharedPanels): Exports {
  const exports = new WebAssembly.Instance(module, { env: { memory } }).exports as Exports;
  exports.bind(...addresses);
  return exports;
}

/** A worker's `eliminate`. */
export function attachElimination(share: SharedPanels): Kernels["eliminate"] {
  return instantiate(modulesFor(true)[0], share).eliminate;
}

/** Undefined where WebAssembly SIMD is missing or forbidden, or gets no memory. With workers, the memory is shared. */
export function simdKernels(layout: PanelLayout, workers: number): SimdKernels | undefined {
  const modules = modulesFor(workers > 0);
  if (modules.length === 0) return undefined;
  const { column, height, rowStart, rows, valueStart, steps, order, places } = layout;
  const panels = height.length;
  const size = column[panels];
  let bytes = 0;
  const reserve = (length: number): number => {
    const address = bytes;
    bytes += Math.ceil(length / CACHE_LINE_BYTES) * CACHE_LINE_BYTES;
    return address;
  };
  const integers = [column, height, rowStart, rows, valueStart, steps, order, places];
  const integersAt = integers.map((array) => reserve(array.byteLength));
  // A tile at the foot of the last panel reads three rows past it.
  const valuesAt = reserve(8 * (valueStart[panels] + 3 * PANEL_WIDTH));
  const pivotsAt = reserve(8 * size);
  const vectorAt = reserve(8 * size);
  const permutedAt = reserve(8 * size);
  const entriesAt = reserve(8 * LOAD_CHUNK);
  const common = [...integersAt, valuesAt, pivotsAt, vectorAt, permutedAt, entriesAt];
  // Each thread has its own places, and its own column offsets, sink, reciprocals of pivots and packed strips.
  const scratchBytes = (4 + 8 + 8 + 8 * PANEL_WIDTH) * PANEL_WIDTH;
  const addresses = Array.from({ length: 1 + workers }, () => [...common, reserve(4 * size), reserve(scratchBytes)]);
  const memory = allocate(bytes, workers > 0);
  if (!memory) return undefined;
  integers.forEach((array, k) => new Int32Array(memory.buffer, integersAt[k]).set(array));
  const [own, ...shares] = addresses.map((list) => ({ memory, addresses: list }));
  const [{ eliminate }, { loadEntries, prepare, solve }] = modules.map((module) => instantiate(module, own));
  return {
    values: new Float64Array(memory.buffer, valuesAt, valueStart[panels]),
    pivots: new Float64Array(memory.buffer, pivotsAt, size),
    vector: new Float64Array(memory.buffer, vectorAt, size),
    entries: new Float64Array(memory.buffer, entriesAt, LOAD_CHUNK),
    load: loadEntries,
    prepare: (growth, tolerance, least) => prepare(panels, growth, tolerance, least),
    eliminate,
    shares,
    solve: () => solve(panels),
  };
}

function allocate(bytes: number, shared: boolean): WebAssembly.Memory | undefined {
  if (bytes >= LARGEST_MEMORY_BYTES) return undefined;
  const pages = Math.ceil(bytes / PAGE_BYTES);
  try {
    return createMemory({ initial: pages, maximum: pages, shared });
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
