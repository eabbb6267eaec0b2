import { HEAP, type Workspace } from "../workspace.js";
import * as kernels from "./kernels/index.js";

export type LuKernels = typeof kernels;
export type LuWorkspace = Workspace<LuKernels>;

/** The kernels as JavaScript, which can reach any array. */
export function plainLuWorkspace(): LuWorkspace {
  return { ...HEAP, kernels: { ...kernels } };
}
