/** Ten significant digits, which hides rounding noise, without trailing zeros. */
export function formatNumber(value: number | undefined): string {
  return value !== undefined && Number.isFinite(value) ? String(Number(value.toPrecision(10))) : "-";
}

/** With as many of those digits as fit. */
export function formatWithin(value: number | undefined, width: number): string {
  let text = formatNumber(value);
  for (let digits = 9; value !== undefined && text.length > width && digits > 0; digits--) {
    text = String(Number(value.toPrecision(digits)));
    if (text.length > width) text = value.toExponential(digits - 1);
  }
  return text;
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
