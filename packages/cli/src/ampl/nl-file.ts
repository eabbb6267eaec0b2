/** A .nl file given to the ordinary commands. It has no names; they may be beside it, in a .col and a .row file. */
import { existsSync } from "node:fs";
import { ParseError } from "@zerogap/formats";
import { plainBytes, textBetween } from "@zerogap/formats/internal";
import { parseFile } from "../files.js";
import type { LoadedModel } from "../load-model.js";
import { textLines } from "../text-lines.js";

const EXTENSION = /\.nl(\.gz)?$/i;
const SAMPLE_BYTES = 32;

export function isNl(file: string, bytes: Uint8Array): boolean {
  return EXTENSION.test(file) || /^[gb]\d+ \d+ \d+/.test(textBetween(bytes, 0, Math.min(bytes.length, SAMPLE_BYTES)));
}

export function withNames(file: string, model: LoadedModel): LoadedModel {
  if (!EXTENSION.test(file)) return model;
  const { problem } = model;
  const colNames = namesIn(file.replace(EXTENSION, ".col"), problem.matrix.columns);
  const rowNames = namesIn(file.replace(EXTENSION, ".row"), problem.matrix.rows);
  return { ...model, problem: { ...problem, ...(colNames && { colNames }), ...(rowNames && { rowNames }) } };
}

/** A .row file goes on with the objectives. */
function namesIn(file: string, count: number): string[] | undefined {
  if (!existsSync(file)) return undefined;
  return parseFile(file, (bytes) => {
    const names = Array.from(textLines(plainBytes(bytes)), ({ text }) => text).slice(0, count);
    if (new Set(names).size === count) return names;
    throw new ParseError(1, `the model beside this file needs ${count} different names; write both again`);
  });
}
