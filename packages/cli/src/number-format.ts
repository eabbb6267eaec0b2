/** Ten significant digits, which hides rounding noise, without trailing zeros. */
export function formatNumber(value: number | undefined): string {
  return value !== undefined && Number.isFinite(value) ? String(Number(value.toPrecision(10))) : "-";
}

export function formatGap(gap: number): string {
  return Number.isFinite(gap) ? `${(100 * gap).toFixed(2)}%` : "-";
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function formatSize(rows: number, columns: number, nonzeros: number): string {
  return `${plural(rows, "row")}, ${plural(columns, "column")}, ${plural(nonzeros, "nonzero")}`;
}
