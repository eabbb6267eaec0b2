import { readdirSync, readFileSync } from "node:fs";
import { builtinModules } from "node:module";
import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

const packagesFolder = new URL("packages/", import.meta.url);
const packages = readdirSync(packagesFolder);

/** A package's source imports only the siblings in its `dependencies`, and only the command sees Node. */
function importRules(name) {
  const { dependencies = {} } = JSON.parse(readFileSync(new URL(`${name}/package.json`, packagesFolder), "utf8"));
  const forbidden = [...packages, "testing"].map((other) => `@zerogap/${other}`).filter((id) => !(id in dependencies));
  const patterns = [
    { group: forbidden, message: `Not among the dependencies of ${name}.` },
    { regex: `^(\\.\\./)+(${packages.join("|")})/(src|dist)/`, message: "Import another package by its name." },
  ];
  if (name !== "cli") {
    patterns.push({ regex: `^(node:.*|${builtinModules.join("|")})$`, message: "This package runs in browsers too." });
  }
  return { files: [`packages/${name}/src/**`], rules: { "no-restricted-imports": ["error", { patterns }] } };
}

export default defineConfig(
  { ignores: ["**/dist", ".nx"] },
  js.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: "error" } },
  { files: ["**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  {
    files: ["{packages,tools}/*/src/**/*.ts"],
    rules: { "@typescript-eslint/explicit-module-boundary-types": "error" },
  },
  packages.map(importRules),
);
