/** A corpus is a folder of models with a table, `reference.tsv`, that gives each one's file, sets and status. */
import { readFileSync } from "node:fs";
import { join } from "node:path";

export interface Entry {
  readonly name: string;
  readonly path: string;
  readonly sets: readonly string[];
  /** "feasible" has a known point, but no proof that it is optimal. */
  readonly status: "optimal" | "feasible" | "infeasible" | "unknown";
}

const HEADINGS = ["name", "file", "sets", "status", "objective"];

/** The entries with these names or in these sets, or all if none is given. */
export function readCorpus(folder: string, wanted: readonly string[] = []): Entry[] {
  const table = join(folder, "reference.tsv");
  const lines = readFileSync(table, "utf8").split(/\r?\n/);
  const [headings = [], ...records] = lines.filter((line) => line !== "").map((line) => line.split("\t"));
  const missing = HEADINGS.find((heading) => !headings.includes(heading));
  if (missing) throw new RangeError(`${table} has no column "${missing}"`);
  const entries = records.map((cells): Entry => {
    const [name, file, sets, status, objective] = HEADINGS.map((heading) => cells[headings.indexOf(heading)] ?? "");
    return { name, path: join(folder, file), sets: sets.split(","), status: statusOf(status, objective) };
  });
  const unknown = wanted.find((word) => !entries.some((entry) => isCalled(entry, word)));
  if (unknown !== undefined) throw new RangeError(`${table} has no model or set "${unknown}"`);
  return entries.filter((entry) => wanted.length === 0 || wanted.some((word) => isCalled(entry, word)));
}

function isCalled({ name, sets }: Entry, word: string): boolean {
  return name === word || sets.includes(word);
}

function statusOf(status: string, objective: string): Entry["status"] {
  if (status === "optimal" || status === "infeasible") return status;
  return Number.isFinite(parseFloat(objective)) ? "feasible" : "unknown";
}
