import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export function readManifest(folder) {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
}

/** The published packages. */
export const PACKAGES = readdirSync(join(ROOT, "packages")).map((shortName) => {
  const folder = join(ROOT, "packages", shortName);
  return { folder, ...readManifest(folder) };
});

/** What can be imported from a package with types, and whether that is promised to users. */
export function entriesOf({ name, folder, exports = {} }) {
  return Object.entries(exports)
    .filter(([, { types }]) => types !== undefined)
    .map(([path, { types }]) => ({
      specifier: name + path.slice(1),
      types: join(folder, types.default ?? types),
      isPublic: !path.endsWith("/internal"),
    }));
}
