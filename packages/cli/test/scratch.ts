import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";

/** A folder for the tests of one file. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "zerogap-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  const at = (name) => join(folder, name);
  return { folder, at, saved: (name, content) => (writeFileSync(at(name), content), at(name)) };
}
