import { type Finding, isFailure, VERDICTS } from "./trial.js";

const STATUSES = ["optimal", "infeasible", "unbounded"];
const HEADINGS = ["models", ...STATUSES, "exact", ...VERDICTS.filter((verdict) => verdict !== "right").reverse()];
const ALL = "all";

/** Counts of findings, by shape or by kind. */
export class Tally {
  private readonly counts = new Map<string, Map<string, number>>();

  constructor(private readonly title = "shape") {}

  get hasFailure(): boolean {
    return VERDICTS.some((verdict) => isFailure(verdict) && this.count(ALL, verdict) > 0);
  }

  add(group: string, { verdict, status = "", isExact }: Finding): void {
    for (const line of [group, ALL]) {
      const counts = this.counts.get(line) ?? new Map<string, number>();
      for (const key of ["models", verdict, status, isExact ? "exact" : ""])
        counts.set(key, (counts.get(key) ?? 0) + 1);
      this.counts.set(line, counts);
    }
  }

  table(): string {
    const groups = [...[...this.counts.keys()].filter((group) => group !== ALL).sort(), ALL];
    const lines = groups.map((group) => [group, ...HEADINGS.map((heading) => String(this.count(group, heading)))]);
    const pad = (cell: string, k: number): string =>
      k === 0 ? cell.padEnd(18) : cell.padStart(Math.max(6, HEADINGS[k - 1].length));
    return [[this.title, ...HEADINGS], ...lines].map((cells) => cells.map(pad).join(" ")).join("\n");
  }

  summary(): string {
    const [models, wrong, crash, hang, numerical] = ["models", "wrong", "crash", "hang", "numerical"].map((key) =>
      this.count(ALL, key),
    );
    return `${models} models: ${wrong} wrong, ${crash} crashes, ${hang} hangs, ${numerical} numerical failures`;
  }

  private count(group: string, key: string): number {
    return this.counts.get(group)?.get(key) ?? 0;
  }
}
