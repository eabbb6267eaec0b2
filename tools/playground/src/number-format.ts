export const MISSING = "–";

/** By default ten significant digits, which hides rounding noise, without trailing zeros. */
export function formatNumber(value: number | undefined, digits = 10): string {
  if (value === undefined || Number.isNaN(value)) return MISSING;
  if (!Number.isFinite(value)) return value > 0 ? "∞" : "-∞";
  return String(Number(value.toPrecision(digits)));
}

export function formatGap(gap: number | undefined): string {
  return gap !== undefined && Number.isFinite(gap) ? `${(100 * gap).toFixed(2)}%` : MISSING;
}

export function formatCount(count: number | undefined): string {
  return count?.toLocaleString("en-US") ?? MISSING;
}

export function formatSeconds(seconds: number | undefined): string {
  return seconds === undefined ? MISSING : `${seconds.toFixed(seconds < 10 ? 2 : 1)} s`;
}

export function plural(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function formatSize({ rows, columns, nonzeros }: Record<"rows" | "columns" | "nonzeros", number>): string {
  return `${plural(rows, "row")}, ${plural(columns, "column")}, ${plural(nonzeros, "nonzero")}`;
}
