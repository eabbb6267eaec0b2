import type { SparseRow } from "@zerogap/model";

/** Checked copies of what the callback of this name has returned. */
export function checkedRows(returned: unknown, columns: number, name: "lazy" | "separator"): SparseRow[] {
  if (!Array.isArray(returned))
    throw new TypeError(`${name} must return an array of rows, empty if the point is allowed`);
  const what = name === "lazy" ? "a lazy row" : "a separator's row";
  return returned.map((row: Partial<SparseRow> | undefined) => {
    if (!row?.index || !row.value) throw new TypeError(`${what} must be an object with index, value, lower and upper`);
    return normalized(row as SparseRow, columns, what);
  });
}

/** With the terms of a column added up, in order, and without zeros. */
function normalized({ index, value, lower, upper }: SparseRow, columns: number, what: string): SparseRow {
  if (index.length !== value.length) {
    throw new RangeError(`${what} has ${index.length} columns, but ${value.length} coefficients`);
  }
  if (!(Number.isFinite(lower) || lower === -Infinity) || !(Number.isFinite(upper) || upper === Infinity)) {
    throw new RangeError(`${what} has the limits ${lower} and ${upper}; use -Infinity and Infinity for none`);
  }
  const terms = new Map<number, number>();
  for (let k = 0; k < index.length; k++) {
    const j = index[k];
    if (!Number.isInteger(j) || j < 0 || j >= columns) {
      throw new RangeError(`${what} has column ${j}, but there is no such column`);
    }
    if (!Number.isFinite(value[k])) throw new RangeError(`${what} has the coefficient ${value[k]} in column ${j}`);
    terms.set(j, (terms.get(j) ?? 0) + value[k]);
  }
  const sorted = [...terms].filter(([, sum]) => sum !== 0).sort(([first], [second]) => first - second);
  return { index: sorted.map(([j]) => j), value: sorted.map(([, sum]) => sum), lower, upper };
}
