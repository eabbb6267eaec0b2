import { fileURLToPath } from "node:url";
import { ESLint } from "eslint";
import { expect, test } from "vitest";

const eslint = new ESLint({ cwd: fileURLToPath(new URL("../../..", import.meta.url)) });

/** The rules that a line breaks, if it were all of this file. */
async function brokenBy(line, filePath) {
  const [{ messages }] = await eslint.lintText(`${line}\n`, { filePath });
  return messages.map(({ ruleId }) => ruleId);
}

const ROOT = "packages/branch-and-cut/src/root/root.ts";

test.each([
  ['export { search } from "../driver.js";', ["zerogap/no-import-cycle"]],
  ['export type { Driver } from "../driver.js";', []],
  ['export { Effort } from "../effort.js";', []],
  ['export { Engine } from "../../../simplex/src/engine.js";', ["no-restricted-imports"]],
  ['export { Engine } from "@zerogap/simplex/dist/engine.js";', ["no-restricted-imports"]],
  ['export { createIncrementalLp } from "@zerogap/simplex/internal";', []],
])("the root's file with %s breaks %j", async (line, rules) => expect(await brokenBy(line, ROOT)).toEqual(rules));
