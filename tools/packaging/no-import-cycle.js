/** An ESLint rule: no file may lead back to itself through relative imports that exist at run time. */
import { existsSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";

const RUNTIME_IMPORT = /^(?:import|export) (?!type )(?:[^;"]* from )?"(\.[^"]*)";/gm;

const cache = new Map();

function sourceOf(importer, specifier) {
  const file = resolve(dirname(importer), specifier);
  return [file.replace(/\.js$/, ".ts"), file].find(existsSync);
}

function importsOf(file) {
  const { mtimeMs } = statSync(file);
  if (cache.get(file)?.mtimeMs !== mtimeMs) {
    const matches = [...readFileSync(file, "utf8").matchAll(RUNTIME_IMPORT)];
    cache.set(file, { mtimeMs, imports: matches.flatMap(([, specifier]) => sourceOf(file, specifier) ?? []) });
  }
  return cache.get(file).imports;
}

/** The shortest chain of imports from `start` to `goal`, if there is one. */
function chain(start, goal) {
  const chains = new Map([[start, [start]]]);
  for (const [file, path] of chains) {
    if (file === goal) return path;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...path, next]);
  }
  return undefined;
}

export const noImportCycle = {
  meta: { type: "problem", messages: { cycle: "This import closes a cycle: {{files}}." } },
  create(context) {
    const check = (node) => {
      if (!node.source?.value.startsWith(".") || (node.importKind ?? node.exportKind) === "type") return;
      const imported = sourceOf(context.filename, node.source.value);
      const files = imported && chain(imported, context.filename)?.map((file) => basename(file));
      if (files) context.report({ node, messageId: "cycle", data: { files: files.join(" → ") } });
    };
    return { ImportDeclaration: check, ExportNamedDeclaration: check, ExportAllDeclaration: check };
  },
};
