/**
 * The examples in the manual. A `js` or `ts` block that imports something starts a program, and one that does not goes on
 * with the one before. A comment after `console.log(...)` states what that line prints.
 */
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../workspace.js";

export interface Program {
  /** Its page and first line. */
  readonly place: string;
  readonly language: string;
  code: string;
}

const LIST_PAGES = ["ls-files", "--cached", "--others", "--exclude-standard", "*README.md", "docs/*.md"];

export const PAGES = execFileSync("git", LIST_PAGES, { cwd: ROOT, encoding: "utf8" })
  .trim()
  .split("\n")
  .map((path) => ({ path, text: readFileSync(join(ROOT, path), "utf8") }));

function blocks(languages: string): Program[] {
  return PAGES.flatMap(({ path, text }) =>
    [...text.matchAll(new RegExp(`^\`\`\`(${languages})\\n(.*?)^\`\`\``, "gms"))].map((match) => ({
      place: `${path}:${text.slice(0, match.index).split("\n").length}`,
      language: match[1],
      code: match[2],
    })),
  );
}

export function programs(): Program[] {
  const found: Program[] = [];
  const pageOf = ({ place }: Program): string => place.split(":")[0];
  for (const block of blocks("js|ts")) {
    const last = found.at(-1);
    if (last && pageOf(last) === pageOf(block) && !/^import /m.test(block.code)) last.code += block.code;
    else found.push(block);
  }
  return found;
}

/** The uses of the command in `sh` blocks, a block at a time. */
export function commands(): Program[] {
  return blocks("sh")
    .map((block) => ({ ...block, code: block.code.match(/npx zerogap [^#\n]*/g)?.join(" && ") ?? "" }))
    .filter(({ code }) => code !== "");
}

/** The program, changed to end by printing a last line of JSON: for each comment, what its line printed. */
export function recording(code: string): string {
  const comments: string[] = [];
  const body = code.replace(/console\.log(\(.*\);) \/\/ (.*)/g, (_, call, comment) => {
    return `record(${comments.push(comment) - 1})${call}`;
  });
  return `const records = ${JSON.stringify(comments)}.map((comment) => ({ comment, printed: "" }));
    const { format } = await import("node:util");
    const record = (k) => (...parts) => (records[k].printed += format(...parts) + " ");
    ${body}
    console.log("\\n" + JSON.stringify(records));`;
}

/** The words and rounded numbers of a text, without punctuation and the names of typed arrays. */
export function tokens(text: string): string[] {
  const found = text.replace(/\w+Array\(\d+\)/g, "").match(/-?\d[\d.]*(e[-+]?\d+)?|-?[A-Za-z]\w*/g) ?? [];
  return found.map((token) => (Number.isNaN(Number(token)) ? token : String(Number(Number(token).toFixed(6)))));
}
