/** The log's lines: a label and its text, within the width of a terminal. */
export const LOG_COLUMNS = 80;
const LABEL_COLUMNS = 11;

/** Longer text goes on below, and is broken after a comma, colon or semicolon if it has one. */
export function labelled(label: string, text: string): string {
  const room = LOG_COLUMNS - LABEL_COLUMNS;
  const lines: string[] = [];
  let rest = text;
  while (rest.length > room) {
    const head = rest.slice(0, room + 1);
    const length = /^.*[,:;](?= )/.exec(head)?.[0].length ?? room;
    lines.push(rest.slice(0, length));
    rest = rest.slice(length).trimStart();
  }
  return [...lines, rest].map((line, k) => `${(k === 0 ? label : "").padEnd(LABEL_COLUMNS)}${line}\n`).join("");
}
