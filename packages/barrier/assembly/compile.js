import { compileKernels, readKernels } from "@zerogap/kernels";

const FOLDER = new URL("../src/kernels/", import.meta.url);
export const GENERATED_FILE = new URL("compiled.generated.ts", FOLDER);

/** The text of the module that embeds the compiled kernels. */
export async function generatedSource() {
  return [
    "// Generated from the *.kernel.ts files by `npm run build`. Do not edit.",
    `export const KERNEL_MODULE: string =\n  "${await compileKernels(readKernels([FOLDER]))}";\n`,
  ].join("\n");
}
