/** One WebAssembly module for the kernels of this package and of the LU, with a class that calls them. */
import { compileKernels, readKernels } from "@zerogap/kernels";
import ts from "typescript";

export const GENERATED_FILE = new URL("../src/kernels/compiled.generated.ts", import.meta.url);

const FOLDERS = ["../../sparse/src/lu/kernels/", "../src/kernels/"].map((path) => new URL(path, import.meta.url));

/** A method that calls the compiled kernel with each array's address. */
function binding({ name, parameters, type }) {
  const passed = parameters.map((parameter) => {
    const [own, kind] = [parameter.name.getText(), parameter.type.getText()];
    return kind.endsWith("Array") ? `${own}.byteOffset` : kind === "boolean" ? `${own} ? 1 : 0` : own;
  });
  const call = `this.compiled.${name.getText()}(${passed.join(", ")})`;
  const signature = `${name.getText()}(${parameters.map((parameter) => parameter.getText()).join(", ")}): ${type.getText()}`;
  return `  ${signature} {\n    ${type.getText() === "void" ? "" : "return "}${call};\n  }`;
}

/** The text of the module that embeds the compiled kernels. */
export async function generatedSource() {
  const source = readKernels(FOLDERS);
  const exported = ts
    .createSourceFile("kernels.ts", source, ts.ScriptTarget.Latest, true)
    .statements.filter((statement) => ts.isFunctionDeclaration(statement) && statement.modifiers);
  return [
    "// Generated from the *.kernel.ts files by `npm run build`. Do not edit.",
    'import type { int } from "@zerogap/sparse/internal";',
    `export const KERNEL_MODULE: string =\n  "${await compileKernels(source)}";`,
    "export type KernelExports = Readonly<Record<string, (...numbers: number[]) => number>>;",
    "export class CompiledKernels {",
    "  constructor(private readonly compiled: KernelExports) {}",
    ...exported.map(binding),
    "}\n",
  ].join("\n");
}
