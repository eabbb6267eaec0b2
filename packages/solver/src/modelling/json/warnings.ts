/** A generated model repeats its mistake many times; this many examples show the pattern. */
const WARNINGS_PER_KIND = 10;

export class JsonWarnings {
  readonly list: { readonly message: string }[] = [];
  private readonly subjects = new Map<string, Set<string>>();

  /** Each subject of a kind is mentioned once. */
  add(kind: string, subject: string, describe: () => string): void {
    const seen = this.subjects.get(kind) ?? new Set();
    this.subjects.set(kind, seen);
    if (seen.has(subject) || seen.size === WARNINGS_PER_KIND) return;
    seen.add(subject);
    const more = seen.size === WARNINGS_PER_KIND ? " (further warnings of this kind are left out)" : "";
    this.list.push({ message: describe() + more });
  }
}
