import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect } from "vitest";

export const beside = (path) => fileURLToPath(new URL(path, import.meta.url));

/** A scratch folder in which programs run, with our executables on PATH as an installation puts them. */
export function workplace() {
  const folder = mkdtempSync(join(tmpdir(), "zerogap-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  for (const name of ["zerogap", "zerogap-cbc"]) symlinkSync(beside(`../../bin/${name}.cjs`), join(folder, name));
  const { INTEROP_PREFIX, PATH } = process.env;
  const path = [folder, INTEROP_PREFIX && join(INTEROP_PREFIX, "bin"), dirname(process.execPath), PATH];
  const env = { ...process.env, PATH: path.filter(Boolean).join(delimiter), PYTHONDONTWRITEBYTECODE: "1" };
  const attempt = (program, ...args) => {
    const child = spawnSync(program, args, { cwd: folder, env, encoding: "utf8", timeout: 100_000 });
    if (child.error) throw new Error(`${program} did not run; .ci/run shows how to install it`, { cause: child.error });
    return child;
  };
  const run = (program, ...args) => {
    const { status, stdout, stderr } = attempt(program, ...args);
    expect(status, `${program}: ${stdout}${stderr}`).toBe(0);
    return stdout;
  };
  const save = (name, content) => (writeFileSync(join(folder, name), content), name);
  return { attempt, run, save };
}
