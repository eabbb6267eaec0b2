/** What the editor shows of a file: all of it if that is small and plain UTF-8, else some lines. Gzip is undone. */

export interface Excerpt {
  readonly text: string;
  /** Counted from 1. */
  readonly firstLine: number;
}

const MOST_EDITABLE_BYTES = 2 ** 20;
const EXCERPT_LINES = 200;
const LONGEST_LINE = 1000;

/** The file's whole text, if editing it is quick and loses nothing. */
export async function editableText(file: Blob): Promise<string | undefined> {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let text = "";
  let size = 0;
  try {
    for await (const chunk of plainChunks(file)) {
      size += chunk.length;
      if (size > MOST_EDITABLE_BYTES || chunk.includes(0)) return undefined;
      text += decoder.decode(chunk, { stream: true });
    }
    return text + decoder.decode();
  } catch {
    // Another encoding, or damaged gzip. The reader deals with both.
    return undefined;
  }
}

/** The lines around `line`, with long ones cut short. */
export async function excerptAround(file: Blob, line: number): Promise<Excerpt> {
  const firstLine = Math.max(1, line - EXCERPT_LINES / 2);
  const lines = [""];
  let current = 1;
  try {
    for await (const pieces of linePieces(file)) {
      pieces.forEach((piece, k) => {
        if (k > 0 && ++current > firstLine) lines.push("");
        if (current >= firstLine) lines[lines.length - 1] = shortened(lines[lines.length - 1] + piece);
      });
      if (lines.length > EXCERPT_LINES) break;
    }
  } catch {
    // Damaged gzip, which the reader reports. What came before the damage is still worth showing.
  }
  return { text: lines.slice(0, EXCERPT_LINES).join("\n"), firstLine };
}

function shortened(line: string): string {
  return line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}…` : line;
}

/** Each chunk's text, split at line ends. The first piece continues the last of the chunk before. */
async function* linePieces(file: Blob): AsyncGenerator<string[]> {
  let decoder: TextDecoder | undefined;
  let afterReturn = false;
  for await (const chunk of plainChunks(file)) {
    decoder ??= new TextDecoder(encodingOf(chunk));
    const text = decoder.decode(chunk, { stream: true });
    yield (afterReturn && text.startsWith("\n") ? text.slice(1) : text).split(/\r\n?|\n/);
    afterReturn = text.endsWith("\r");
  }
}

/** A model starts with ASCII, so UTF-16 shows in a byte-order mark or a zero byte. */
function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff || second === 0) return "utf-16le";
  return first === 0xfe || first === 0 ? "utf-16be" : "utf-8";
}

async function* plainChunks(file: Blob): AsyncGenerator<Uint8Array> {
  const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
  const isGzip = first === 0x1f && second === 0x8b;
  const reader = (isGzip ? file.stream().pipeThrough(new DecompressionStream("gzip")) : file.stream()).getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    await reader.cancel();
  }
}
