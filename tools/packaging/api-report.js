/**
 * Compares each package's `api-report.md` with its built types, or with --update rewrites it. A report has every public
 * export, and every type that those reach which no package exports, since users depend on these too.
 */
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { parseArgs } from "node:util";
import { format, resolveConfig } from "prettier";
import { describeApis } from "./public-api.js";
import { entriesOf, PACKAGES, ROOT } from "./workspace.js";

const { values } = parseArgs({ options: { update: { type: "boolean" } } });
const libraries = PACKAGES.filter(({ exports }) => exports).map((library) => ({
  ...library,
  entries: entriesOf(library).filter(({ isPublic }) => isPublic),
}));

for (const { library, blocks, undocumented } of describeApis(libraries)) {
  const file = join(library.folder, "api-report.md");
  const sections = blocks.map(({ title, code }) => `## ${title}\n\n\`\`\`ts\n${code}\n\`\`\``);
  const text = [`# Public API of ${library.name}`, "Written by `npm run api:update`.", ...sections].join("\n\n");
  const report = await format(text, { ...(await resolveConfig(file)), parser: "markdown" });
  const recorded = existsSync(file) ? readFileSync(file, "utf8") : "";
  if (values.update) writeFileSync(file, report);
  else if (report !== recorded) {
    fail(`${relative(ROOT, file)} differs from the build. If the change is meant, run: npm run api:update`);
    console.error([...onlyIn(recorded, report, "-"), ...onlyIn(report, recorded, "+")].join("\n"));
  }
  if (undocumented.length > 0) fail(`${library.name} has exports without TSDoc: ${undocumented.join(", ")}`);
}

function fail(message) {
  console.error(message);
  process.exitCode = 1;
}

function onlyIn(text, other, mark) {
  const known = new Set(other.split("\n"));
  return text.split("\n").flatMap((line) => (known.has(line) ? [] : `${mark} ${line}`));
}
