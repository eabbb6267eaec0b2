import { readdirSync, readFileSync } from "node:fs";
import { builtinModules } from "node:module";
import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";
import { noImportCycle } from "./tools/packaging/no-import-cycle.js";

const packagesFolder = new URL("packages/", import.meta.url);
const packages = readdirSync(packagesFolder);

/**
 * A package's source imports only the siblings in its `dependencies`. Only the commands, and what the solver has behind
 * its `node` export condition, see Node.
 */
function importRules(name) {
  const { dependencies = {} } = JSON.parse(readFileSync(new URL(`${name}/package.json`, packagesFolder), "utf8"));
  const forbidden = [...packages, "testing"].map((other) => `@zerogap/${other}`).filter((id) => !(id in dependencies));
  const patterns = [
    { group: forbidden, message: `Not among the dependencies of ${name}.` },
    { regex: `^(\\.\\./)+(${packages.join("|")})/(src|dist)/`, message: "Import another package by its name." },
    { regex: "^@zerogap/[^/]+/(?!(cholesky|(cholesky/)?internal)$)", message: "Import one of a package's entries." },
  ];
  const message = "This runs in browsers too.";
  const nodeOnly = { regex: `^(node:.*|${builtinModules.join("|")}|\\.\\.?/(.*/)?node/.*)$`, message };
  const rule = (folder, all) => ({
    files: [`${folder}/**`],
    rules: { "no-restricted-imports": ["error", { patterns: all }] },
  });
  const source = `packages/${name}/src`;
  if (name === "cli" || name === "cluster") return rule(source, patterns);
  const portable = rule(source, [...patterns, nodeOnly]);
  return name === "solver" ? [portable, rule(`${source}/node`, patterns)] : portable;
}

export default defineConfig(
  { ignores: ["**/dist", ".nx"] },
  js.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: "error" } },
  { files: ["**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  {
    files: ["{packages,tools}/*/src/**/*.ts"],
    plugins: { zerogap: { rules: { "no-import-cycle": noImportCycle } } },
    rules: { "@typescript-eslint/explicit-module-boundary-types": "error", "zerogap/no-import-cycle": "error" },
  },
  packages.map(importRules),
);
