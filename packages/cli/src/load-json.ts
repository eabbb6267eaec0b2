/** JSON models, with the place and the cause of a syntax error. */
import { ParseError } from "@zerogap/formats";
import { decodeText, tooLarge } from "@zerogap/formats/internal";
import { readJsonModel } from "@zerogap/solver";

/** JSON is parsed as one string into many small objects, which need some forty times the file's size in memory. */
const MAX_JSON_BYTES = 50 * 2 ** 20;

/** Throws a `ParseError` or a `ModelError`. */
export function loadJson(bytes: Uint8Array): ReturnType<typeof readJsonModel> {
  if (bytes.length > MAX_JSON_BYTES) throw new ParseError(1, `${tooLarge(MAX_JSON_BYTES).message} for JSON; use MPS`);
  const text = decodeText(bytes).trimEnd();
  try {
    return readJsonModel(text);
  } catch (error) {
    throw error instanceof SyntaxError ? located(error, text) : error;
  }
}

function located(error: SyntaxError, text: string): ParseError {
  if (text === "") return new ParseError(1, "the file is empty");
  const position = positionOf(error, text);
  const line = text.slice(0, position).split("\n").length;
  if (position >= text.length) return new ParseError(line, "the JSON ends early, so the file is probably cut off");
  if (/\d,\d/.test(text.slice(Math.max(0, position - 2), position + 1))) {
    return new ParseError(line, "a number has a decimal comma or a thousands separator; write numbers like 1234.5");
  }
  return new ParseError(line, `this is not valid JSON: ${error.message.replace(/\s+/g, " ")}`);
}

/** V8 gives no position for an unexpected token. It is then the end of the longest start of the text without one. */
function positionOf(error: SyntaxError, text: string): number {
  const stated = statedPosition(error, text);
  if (stated !== undefined) return stated;
  let sound = 0;
  for (let faulty = text.length; faulty - sound > 1;) {
    const middle = (sound + faulty) >> 1;
    if (hasUnexpectedToken(text.slice(0, middle))) faulty = middle;
    else sound = middle;
  }
  return sound;
}

function statedPosition({ message }: SyntaxError, text: string): number | undefined {
  if (message.startsWith("Unexpected end")) return text.length;
  const digits = /JSON at position (\d+)/.exec(message)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

function hasUnexpectedToken(text: string): boolean {
  try {
    JSON.parse(text);
    return false;
  } catch (error) {
    return statedPosition(error as SyntaxError, text) === undefined;
  }
}
