/** What the readers of other solvers' solution files give, and the steps that they share. */
import { ParseError } from "@zerogap/formats";
import { quote } from "@zerogap/formats/internal";
import type { Line } from "../text-lines.js";

/** A number as the file has it. */
export interface Stated {
  readonly line: number;
  readonly value: string;
}

/** What another solver's file says. */
export interface Listing {
  readonly objective?: Stated;
  /** A column is a name, or a position counted from 0. */
  readonly values: readonly (Stated & { readonly column: string | number })[];
}

/** The groups of `pattern` in the line. */
export function partsOf({ line, text }: Line, pattern: RegExp, expected: string): string[] {
  const match = pattern.exec(text);
  if (!match) throw new ParseError(line, `expected ${expected}, but found ${quote(text)}`);
  return match.slice(1);
}

/** The first group of `pattern` in the first line that has it. */
export function findStated(lines: readonly Line[], pattern: RegExp): Stated | undefined {
  for (const { line, text } of lines) {
    const value = pattern.exec(text)?.[1];
    if (value !== undefined) return { line, value };
  }
  return undefined;
}

export function noSolution({ line, text }: Line): ParseError {
  return new ParseError(line, `this file holds no solution: it says ${quote(text.replace(/\s+/g, " "))}`);
}

export function cutOff(lines: readonly Line[]): ParseError {
  return new ParseError(lines[lines.length - 1].line, "the file ends early, so it is probably cut off");
}
