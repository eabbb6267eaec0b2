/** Growing into the pool by default. It is apart from `grow.ts` so that a bundle of the LU alone has no pool. */
import * as grow from "./grow.js";
import { pooledIntegers, pooledReals } from "./pooled-arrays.js";
import type { Allocator } from "./workspace.js";

const POOL: Allocator = { reals: pooledReals, integers: pooledIntegers };

export function growIntegers(array: Int32Array, length: number, allocator: Allocator = POOL): Int32Array {
  return grow.growIntegers(array, length, allocator);
}

export function growReals(array: Float64Array, length: number, allocator: Allocator = POOL): Float64Array {
  return grow.growReals(array, length, allocator);
}
