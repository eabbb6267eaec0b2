import { ParseError } from "@zerogap/formats";
import { notANumber, quote } from "@zerogap/formats/internal";
import { type Line, numberIn, textLines } from "../text-lines.js";

/** The lines of a .nl file as words. "#" begins a comment. */
export class NlLines {
  line = 1;
  words: readonly string[] = [];
  private readonly source: Iterator<Line, undefined>;

  constructor(bytes: Uint8Array) {
    this.source = textLines(bytes);
  }

  /** False at the end of the file. */
  next(): boolean {
    for (let step = this.source.next(); !step.done; step = this.source.next()) {
      const { line, text } = step.value;
      const comment = text.indexOf("#");
      if (comment === 0) continue;
      this.line = line;
      this.words = (comment < 0 ? text : text.slice(0, comment).trimEnd()).split(/\s+/);
      return true;
    }
    return false;
  }

  /** Moves to a line that must be there. */
  advance(): void {
    if (!this.next()) throw this.cutOff();
  }

  /** Takes the letter that opens a segment or an expression off the first word. */
  takeLetter(): string {
    const [first, ...others] = this.words;
    this.words = first.length > 1 ? [first.slice(1), ...others] : others;
    return first[0];
  }

  number(k: number): number {
    if (k >= this.words.length) throw this.error("a number is missing from this line");
    const value = numberIn(this.words[k]);
    if (Number.isNaN(value)) throw this.error(notANumber(this.words[k]));
    return value;
  }

  finite(k: number): number {
    const value = this.number(k);
    if (!Number.isFinite(value)) throw this.error(`${quote(this.words[k])} is not finite`);
    return value;
  }

  /** A whole number from 0 up to, but not including, `limit`. */
  index(k: number, limit = Infinity): number {
    const value = this.number(k);
    if (Number.isInteger(value) && value >= 0 && value < limit) return value;
    throw this.error(
      `expected a whole number${limit < Infinity ? ` below ${limit}` : ""}, but found ${quote(this.words[k])}`,
    );
  }

  error(message: string): ParseError {
    return new ParseError(this.line, message);
  }

  unsupported(feature: string): ParseError {
    return this.error(`${feature} are not supported; zerogap solves linear models only`);
  }

  cutOff(): ParseError {
    return this.error("the file ends early, so it is probably cut off");
  }
}
