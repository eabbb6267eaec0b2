import type { int } from "../../kernel-types.js";

/** Rows or columns in doubly linked lists, one list for each number of entries. */
export interface CountBuckets {
  first: Int32Array;
  next: Int32Array;
  /** For the head of list c, the complement ~c. */
  previous: Int32Array;
}

export function emptyBuckets(buckets: CountBuckets, largestCount: int): void {
  const { first } = buckets;
  for (let count: int = 0; count <= largestCount; count++) first[count] = -1;
}

export function addToBucket(buckets: CountBuckets, item: int, count: int): void {
  const head = buckets.first[count];
  buckets.next[item] = head;
  buckets.previous[item] = ~count;
  if (head >= 0) buckets.previous[head] = item;
  buckets.first[count] = item;
}

export function removeFromBucket(buckets: CountBuckets, item: int): void {
  const before = buckets.previous[item];
  const after = buckets.next[item];
  if (before >= 0) buckets.next[before] = after;
  else buckets.first[~before] = after;
  if (after >= 0) buckets.previous[after] = before;
}
