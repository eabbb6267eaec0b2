/**
 * Solves the same models ten times over in one process, and looks at its memory after each round. The solver keeps its
 * last few WebAssembly memories for reuse, so only rounds that end on the same models can be compared.
 */
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

/** In megabytes. `external` holds the array buffers and the WebAssembly memories. */
export type Usage = Readonly<Record<"heapUsed" | "arrayBuffers" | "external" | "rss", number>>;

const SAMPLES = 10;
/** The growth that counts as none. Compiled code lives in the heap, and the allocator keeps freed pages resident. */
const FLAT: Usage = { heapUsed: 2, arrayBuffers: 1, external: 1, rss: 20 };
const KINDS = Object.keys(FLAT) as (keyof Usage)[];

/** The kinds of memory that grew in the second half, by when the compiler has done its work. */
export function growingKinds(samples: readonly Usage[]): string[] {
  const middle = samples[Math.floor((samples.length - 1) / 2)];
  return KINDS.filter((kind) => samples[samples.length - 1][kind] - middle[kind] > FLAT[kind]);
}

/** Returns whether memory stayed flat. The loop never yields, so nothing can count on a finaliser or a timer. */
export function checkMemory(count: number, solve: (k: number) => void, print: (line: string) => void): boolean {
  setFlagsFromString("--expose-gc");
  const collectGarbage = runInNewContext("gc") as () => void;
  const printCells = (cells: readonly string[]): void => print(cells.map((cell) => cell.padStart(13)).join(""));
  const samples: Usage[] = [];
  printCells(["solves", ...KINDS]);
  const round = Math.ceil(count / SAMPLES);
  for (let done = 0; samples.length < SAMPLES;) {
    for (let k = 0; k < round; k++, done++) solve(k);
    // The second collection waits for the first to free its array buffers.
    collectGarbage();
    collectGarbage();
    const bytes = process.memoryUsage();
    const usage = Object.fromEntries(KINDS.map((kind) => [kind, bytes[kind] / 2 ** 20])) as Usage;
    samples.push(usage);
    printCells([String(done), ...KINDS.map((kind) => `${usage[kind].toFixed(1)} MB`)]);
  }
  const growing = growingKinds(samples);
  print(`${round * SAMPLES} solves: ${growing.length === 0 ? "memory is flat" : `${growing.join(", ")} grew`}`);
  return growing.length === 0;
}
