import { ParseError } from "./diagnostics.js";
import { commentEnd, countNewlines, opensComment, UNCLOSED } from "./lp/lp-comments.js";
import { ASTERISK, NEWLINE, SPACE, textBetween } from "./text/characters.js";
import { SAMPLE_BYTES } from "./text/plain-bytes.js";

export type ReadFormat = "mps" | "lp";

const MPS_START = /^(NAME|ROWS|OBJSENSE?|OBJNAME)(\s|$)/i;
const LP_START = /^(min|max)(imi[sz]e|imum)?\b/i;

/** How other kinds of text begin, after any comments. */
const OTHER_FORMATS: readonly (readonly [RegExp, string])[] = [
  [/^<(!doctype html|html)/i, "an HTML page"],
  [/^<[?!a-z]/i, "XML"],
  [/^(\{|\[\s*([{["]|\d+\s*[,.\]]))/, "JSON"],
  [/^version https:\/\/git-lfs/, "a Git LFS pointer"],
  [/^[gb]\d+ \d+ \d+/, "an AMPL .nl file"],
  [/^(var|param|set) [^;]*;/m, "an AMPL or MathProg model"],
  [/^(\/\/|(min|max)(imi[sz]e)?\s*:[^;\\]*;\s*$)/im, "lp_solve's LP format, which is not CPLEX's"],
  [/^(# zerogap solution|=obj=)/, "a solution file"],
  [/^%%MatrixMarket/, "a Matrix Market file"],
  [/^NAME.*\r?\n( +\d+){8}\s/, "Netlib's packed MPS, which its program emps expands"],
];

export function formatOfName(fileName: string): ReadFormat | undefined {
  const extension = /\.(mps|lp)(\.gz)?$/i.exec(fileName)?.[1].toLowerCase();
  return extension as ReadFormat | undefined;
}

/** The format that the first line of content opens, if any. */
export function formatOfContent(bytes: Uint8Array): ReadFormat | undefined {
  const { sample } = firstContent(bytes);
  return MPS_START.test(sample) ? "mps" : LP_START.test(sample) ? "lp" : undefined;
}

/** An error that says what the file is, if it is recognisably not a model in either format. */
export function otherFormatError(bytes: Uint8Array): ParseError | undefined {
  const { line, sample } = firstContent(bytes);
  if (sample === "") return new ParseError(1, "the file is empty, or has only comments");
  const other = otherFormatOf(sample);
  return other ? new ParseError(line, `this looks like ${other}; give an MPS or CPLEX LP file`) : undefined;
}

/** What kind of text this is, for a reader that expects no model. A name such as "max" alone does not make it one. */
export function describeContent(bytes: Uint8Array): string | undefined {
  const { sample } = firstContent(bytes);
  const isModel = formatOfContent(bytes) && /^\s*(ROWS|subject to|s\.?t\.?)\s*$/im.test(sample);
  return otherFormatOf(sample) ?? (isModel ? "a model" : undefined);
}

function otherFormatOf(sample: string): string | undefined {
  const opensModel = MPS_START.test(sample) || LP_START.test(sample);
  return OTHER_FORMATS.find(([pattern]) => (opensModel ? sample.search(pattern) === 0 : pattern.test(sample)))?.[1];
}

export function unknownFormatError(bytes: Uint8Array): ParseError {
  const message = "this is neither MPS, which starts with NAME or ROWS, nor LP, which starts with Minimize or Maximize";
  return otherFormatError(bytes) ?? new ParseError(firstContent(bytes).line, message);
}

/** The start of what follows the opening blank lines and comments of either format. */
function firstContent(bytes: Uint8Array): { line: number; sample: string } {
  let at = 0;
  while (at < bytes.length) {
    if (bytes[at] === ASTERISK) at = bytes.indexOf(NEWLINE, at) + 1 || bytes.length;
    else if (bytes[at] <= SPACE) at++;
    else if (!opensComment(bytes, at)) break;
    else {
      const end = commentEnd(bytes, at);
      at = end === UNCLOSED ? bytes.length : end;
    }
  }
  return {
    line: 1 + countNewlines(bytes, 0, at),
    sample: textBetween(bytes, at, Math.min(bytes.length, at + SAMPLE_BYTES)),
  };
}
