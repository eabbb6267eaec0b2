/** One WebAssembly module for the kernels of this package and of the LU, with the classes that reach into it. */
import { readFileSync } from "node:fs";
import { bindings, compileKernels, readKernels } from "@zerogap/kernels";

export const GENERATED_FILE = new URL("../src/kernels/compiled.generated.ts", import.meta.url);

const FOLDERS = ["../../sparse/src/lu/kernels/", "../src/kernels/"].map((path) => new URL(path, import.meta.url));

/** The kernels that are called from outside are those that a folder's index exports. */
function entriesOf(folder) {
  const lists = readFileSync(new URL("index.ts", folder), "utf8").matchAll(/\{([^}]*)\}/g);
  return [...lists].flatMap(([, names]) => names.match(/\w+/g));
}

/** The text of the module that embeds the compiled kernels. */
export async function generatedSource() {
  const source = readKernels(FOLDERS);
  const entries = FOLDERS.flatMap(entriesOf);
  return [
    "// Generated from the *.kernel.ts files by `npm run build`. Do not edit.",
    `export const KERNEL_MODULE: string =\n  "${await compileKernels(source, entries)}";`,
    `${bindings(source, entries)}\n`,
  ].join("\n");
}
