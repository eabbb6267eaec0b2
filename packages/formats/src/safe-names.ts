/** Gives every row and column a name that a format can hold and that no other has. Names that qualify are kept. */
import type { Problem } from "@zerogap/model";
import { columnName, rowName } from "@zerogap/model/internal";
import { quote } from "./diagnostics.js";

export interface NameRules {
  readonly format: string;
  readonly maxLength: number;
  /** Matches each character that must be replaced. Has the g flag. */
  readonly badCharacters: RegExp;
  /** Matches a name that needs an underscore before it. */
  readonly reserved: RegExp;
}

/** One set of distinct names. */
export class Namespace {
  readonly names: readonly string[];
  private readonly taken = new Set<string>();
  private suffixes = 0;
  private readonly rules: NameRules;

  constructor(wanted: readonly string[], rules: NameRules) {
    this.rules = rules;
    const kept = wanted.map((name) => this.repair(name) === name && this.claim(name));
    this.names = wanted.map((name, n) => (kept[n] ? name : this.add(name)));
  }

  /** A new name, as near to `wanted` as can be. */
  add(wanted: string): string {
    const base = this.repair(wanted);
    let name = base;
    while (!this.claim(name)) {
      const suffix = `_${(++this.suffixes).toString(36)}`;
      name = this.repair(truncate(base, this.rules.maxLength - suffix.length) + suffix);
    }
    return name;
  }

  private claim(name: string): boolean {
    return this.taken.size < this.taken.add(name).size;
  }

  private repair(name: string): string {
    const { badCharacters, reserved, maxLength } = this.rules;
    const clean = truncate(name.replace(badCharacters, "_"), maxLength);
    return clean === "" || reserved.test(clean) ? truncate(`_${clean}`, maxLength) : clean;
  }
}

/** Never cuts a surrogate pair in half. */
function truncate(name: string, length: number): string {
  return name.length <= length ? name : name.slice(0, length).replace(/\p{Cs}$/u, "");
}

export interface SafeNames {
  /** The problem's name on one line, or "". */
  readonly title: string;
  readonly objective: string;
  /** The objective's name comes after those of the rows. */
  readonly rows: Namespace;
  readonly columns: Namespace;
  readonly sets: Namespace;
}

const LONGEST_TITLE = 255;

export function safeNames(problem: Problem, rules: NameRules, warn: (message: string) => void): SafeNames {
  const { rows: rowCount, columns: columnCount } = problem.matrix;
  const wantedRows = Array.from({ length: rowCount }, (_, i) => rowName(problem, i));
  if (problem.objectiveName !== undefined) wantedRows.push(problem.objectiveName);
  const wantedColumns = Array.from({ length: columnCount }, (_, j) => columnName(problem, j));
  const rows = new Namespace(wantedRows, rules);
  const columns = new Namespace(wantedColumns, rules);
  const wantedSets = problem.sets?.map(({ name }, n) => name ?? `s${n}`) ?? [];
  const sets = new Namespace(wantedSets, rules);
  for (const [kind, wanted, { names }] of [
    ["row", wantedRows, rows],
    ["column", wantedColumns, columns],
    ["set", wantedSets, sets],
  ] as const) {
    const first = wanted.findIndex((name, n) => name !== names[n]);
    if (first < 0) continue;
    const others = wanted.filter((name, n) => name !== names[n]).length - 1;
    const example = `${kind} ${quote(wanted[first])} is written as ${quote(names[first])}`;
    const rest = others > 0 ? `; likewise ${others} more` : "";
    warn(`${example}, as its name is repeated or not allowed in ${rules.format}${rest}`);
  }
  const title = truncate((problem.name ?? "").replace(/[\p{Cc}\p{Cs}\u2028\u2029]/gu, " "), LONGEST_TITLE).trim();
  return { title, objective: rows.names[rowCount] ?? rows.add("obj"), rows, columns, sets };
}
