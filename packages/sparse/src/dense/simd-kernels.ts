/**
 * The kernels in WebAssembly SIMD, from assembly/. Each factor owns one memory that holds all its arrays, and is
 * collected with it. There are two modules so that each stays under the 4 kB that every browser compiles synchronously.
 */
import { compileEmbedded } from "../embedded-module.js";
import { type Kernels, LOAD_CHUNK, PANEL_WIDTH, type PanelLayout } from "./kernels.js";
import { ELIMINATE_MODULE, SOLVE_MODULE } from "./modules.generated.js";

type Exports = Record<"bind" | "loadEntries" | "prepare" | "eliminate" | "solve", (...integers: number[]) => void>;

/** The kernels compare addresses as signed 32-bit integers. */
export const LARGEST_MEMORY_BYTES = 2 ** 31;
const PAGE_BYTES = 65_536;
const CACHE_LINE_BYTES = 64;

/** Undefined until first needed, and empty where WebAssembly or its SIMD is not to be had. */
let compiled: WebAssembly.Module[] | undefined;

function compile(): WebAssembly.Module[] {
  try {
    return [ELIMINATE_MODULE, SOLVE_MODULE].map((base64) => compileEmbedded(base64));
  } catch {
    return [];
  }
}

/** Undefined where WebAssembly SIMD is missing or forbidden, or gets no memory. */
export function simdKernels(layout: PanelLayout): Kernels | undefined {
  compiled ??= compile();
  if (compiled.length === 0) return undefined;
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
  const placeAt = reserve(4 * size);
  // Column offsets, the sink, the pivots' reciprocals and the packed strips.
  const scratchAt = reserve((4 + 8 + 8 + 8 * PANEL_WIDTH) * PANEL_WIDTH);
  const memory = allocate(bytes);
  if (!memory) return undefined;
  integers.forEach((array, k) => new Int32Array(memory.buffer, integersAt[k]).set(array));
  const [{ eliminate }, { loadEntries, prepare, solve }] = compiled.map((module) => {
    const exports = new WebAssembly.Instance(module, { env: { memory } }).exports as Exports;
    exports.bind(...integersAt, valuesAt, pivotsAt, vectorAt, permutedAt, entriesAt, placeAt, scratchAt);
    return exports;
  });
  return {
    values: new Float64Array(memory.buffer, valuesAt, valueStart[panels]),
    pivots: new Float64Array(memory.buffer, pivotsAt, size),
    vector: new Float64Array(memory.buffer, vectorAt, size),
    entries: new Float64Array(memory.buffer, entriesAt, LOAD_CHUNK),
    load: loadEntries,
    prepare: (growth, tolerance, least) => prepare(panels, growth, tolerance, least),
    eliminate,
    solve: () => solve(panels),
  };
}

function allocate(bytes: number): WebAssembly.Memory | undefined {
  if (bytes >= LARGEST_MEMORY_BYTES) return undefined;
  const pages = Math.ceil(bytes / PAGE_BYTES);
  try {
    return new WebAssembly.Memory({ initial: pages, maximum: pages });
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
