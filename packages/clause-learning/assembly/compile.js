/** One WebAssembly module for the kernels of this package, with the layout of the records that it works on. */
import { readFileSync } from "node:fs";
import { compileKernels, readKernels } from "@zerogap/kernels";

export const GENERATED_FILE = new URL("../src/kernels/compiled.generated.ts", import.meta.url);

const FOLDER = new URL("../src/kernels/", import.meta.url);

/** The names and types of an interface's fields, in order. */
function fieldsOf(source, name) {
  const [, body] = source.match(new RegExp(`^export interface ${name} \\{([^]*?)^\\}`, "m"));
  return Array.from(body.matchAll(/^ +(?:readonly )?(\w+): (\w+);$/gm), ([, field, type]) => [field, type]);
}

/** The text of the module that embeds the compiled kernels. Its entries are the functions of entries.kernel.ts. */
export async function generatedSource() {
  const source = readKernels([FOLDER]);
  const entries = readFileSync(new URL("entries.kernel.ts", FOLDER), "utf8").match(/(?<=^export function )\w+/gm);
  const parts = fieldsOf(source, "State").map(([part, name]) => {
    const fields = fieldsOf(source, name).map(([field, type]) => `${field}: ${{ int: 4, number: 8 }[type] ?? type}`);
    return `  ${part}: { ${fields.join(", ")} },`;
  });
  return [
    "// Generated from the *.kernel.ts files by `npm run build`. Do not edit.",
    `export const KERNEL_MODULE: string =\n  "${await compileKernels(source, entries)}";`,
    "/** The fields of each part of a `State`, in the order of their addresses: a number's bytes, or an array's class. */",
    "export const LAYOUT: Record<string, Record<string, unknown>> = {",
    ...parts,
    "};\n",
  ].join("\n");
}
