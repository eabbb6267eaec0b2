/** Installs the packages as a user would, from their tarballs, in folders outside the repository. */
import { execFile } from "node:child_process";
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll } from "vitest";
import { PACKAGES, ROOT } from "../workspace.js";

/** Without what `npm run` adds, which would let a command find the repository's tools and settings. */
const USER_ENVIRONMENT = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local)/.test(name)),
  ),
  PATH: process.env.PATH?.replace(/[^:]*node_modules\/\.bin:/g, ""),
  NODE_PATH: undefined,
};

export const NPM_INSTALL = "npm install --prefer-offline --no-audit --no-fund";

/** Runs a shell command, and gives what it printed. */
export async function run(folder: string, command: string): Promise<string> {
  const options = { cwd: folder, env: USER_ENVIRONMENT, maxBuffer: 1 << 26 };
  return (await promisify(execFile)("sh", ["-c", command], options)).stdout;
}

/** A folder that is removed after the test file that asks for it. Call it at the top level. */
export function temporaryFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "zerogap-")));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export interface Tarballs {
  /** By package name. */
  readonly packed: Record<string, { readonly file: string; readonly paths: readonly string[] }>;
  /** Makes a project that depends on these packages alone, and gives its folder. */
  install(names: readonly string[]): Promise<string>;
}

/** Builds and packs all packages. Call it at the top level. */
export async function packAll(): Promise<Tarballs> {
  const folder = temporaryFolder();
  await run(ROOT, "npm run build");
  const workspaces = PACKAGES.map(({ name }) => `-w ${name}`).join(" ");
  const listing = JSON.parse(await run(ROOT, `npm pack --json --pack-destination "${folder}" ${workspaces}`));
  const packed: Tarballs["packed"] = {};
  for (const { name, filename, files } of Object.values<Listing>(listing)) {
    packed[name] = { file: join(folder, filename), paths: files.map(({ path }) => path) };
  }
  const specifiers = (names: readonly string[]) =>
    Object.fromEntries(names.map((name) => [name, `file:${packed[name].file}`]));

  async function install(names: readonly string[]): Promise<string> {
    const project = mkdtempSync(join(folder, "project-"));
    // The overrides stand in for the registry. They add no package that is not asked for.
    const manifest = { type: "module", dependencies: specifiers(names), overrides: specifiers(Object.keys(packed)) };
    writeFileSync(join(project, "package.json"), JSON.stringify(manifest));
    await run(project, NPM_INSTALL);
    return project;
  }
  return { packed, install };
}

interface Listing {
  readonly name: string;
  readonly filename: string;
  readonly files: readonly { readonly path: string }[];
}
