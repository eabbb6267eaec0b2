/** The kernels as JavaScript, for where WebAssembly is forbidden. Results are the same, and take about 1.6 times as long. */
import * as entries from "./entries.kernel.js";

export type PlainKernels = typeof entries;

export const PLAIN_KERNELS: PlainKernels = entries;
