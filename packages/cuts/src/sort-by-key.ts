/** Ciura's gaps, continued geometrically. */
const GAPS = Int32Array.of(1, 4, 10, 23, 57, 132, 301, 701, 1750, 4375, 10937, 27343, 68359, 170898);

/** Shell sort of `items[0..count)` by ascending `key[item]`: no allocation and no callback, for many short lists. */
export function sortByKey(items: Int32Array, count: number, key: Float64Array): void {
  let level = 0;
  while (level + 1 < GAPS.length && 2 * GAPS[level + 1] < count) level++;
  for (; level >= 0; level--) {
    const gap = GAPS[level];
    for (let k = gap; k < count; k++) {
      const item = items[k];
      const itemKey = key[item];
      let place = k;
      for (; place >= gap && key[items[place - gap]] > itemKey; place -= gap) items[place] = items[place - gap];
      items[place] = item;
    }
  }
}
