/** A file that is not a model, or not one that can be solved here. The message does not repeat the location. */
export class ParseError extends Error {
  /** Counted from 1. A fault of the whole file, such as damaged compression, is on line 1. */
  readonly line: number;

  constructor(line: number, message: string) {
    super(message);
    this.name = "ParseError";
    this.line = line;
  }
}

/** Something in a file that is probably a mistake, or that other programs read differently. */
export interface ReadWarning {
  /** Counted from 1. */
  readonly line: number;
  readonly message: string;
}

/** A generated file repeats its mistake a million times; this many examples show the pattern. */
const WARNINGS_PER_KIND = 10;

export class WarningLog {
  private readonly warnings: ReadWarning[] = [];
  private readonly kinds = new Map<string, { count: number; lastLine: number }>();

  /** `kind` is a plural phrase that completes "and 5 more ...". */
  add(line: number, kind: string, describe: () => string): void {
    const seen = this.kinds.get(kind) ?? { count: 0, lastLine: line };
    this.kinds.set(kind, seen);
    seen.lastLine = Math.max(seen.lastLine, line);
    if (++seen.count <= WARNINGS_PER_KIND) this.warnings.push({ line, message: describe() });
  }

  /** In the order of the file. */
  list(): ReadWarning[] {
    const all = [...this.warnings];
    for (const [kind, { count, lastLine }] of this.kinds) {
      if (count <= WARNINGS_PER_KIND) continue;
      all.push({ line: lastLine, message: `and ${count - WARNINGS_PER_KIND} more ${kind}, up to this line` });
    }
    return all.sort((a, b) => a.line - b.line);
  }
}

const LONGEST_QUOTE = 60;

/** Text from a file, made safe to print: shortened, and with control characters escaped. */
export function quote(text: string): string {
  const short = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}...` : text;
  return `"${short.replace(/[\p{Cc}\p{Cf}]|[^\S ]/gu, (unseen) => `\\u{${unseen.codePointAt(0)?.toString(16)}}`)}"`;
}

/** Why `text` cannot stand where a number must. */
export function notANumber(text: string): string {
  if (/^[+-]?[\d.]*,[\d.,]+([ed][+-]?\d+)?$/i.test(text)) {
    return `${quote(text)} has a decimal comma or a thousands separator; write numbers like 1234.5`;
  }
  return `expected a number, but found ${quote(text)}`;
}
