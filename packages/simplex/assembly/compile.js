/**
 * Compiles the *.kernel.ts files, of this package and of the LU, into one WebAssembly module. They are valid
 * AssemblyScript once their typed arrays are declared as bare addresses.
 */
import { readdirSync, readFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import ts from "typescript";

export const GENERATED_FILE = new URL("../src/kernels/compiled.generated.ts", import.meta.url);

const FOLDERS = ["../../sparse/src/lu/kernels/", "../src/kernels/"].map((path) => new URL(path, import.meta.url));
const FLAGS = ["-O3", "--runtime", "stub", "--importMemory", "--noExportMemory", "--noAssert"];
const ARRAYS = { Float64Array: ["f64", "f64", 3], Int32Array: ["i32", "i32", 2], Int8Array: ["i8", "i32", 0] };

function addressClass([name, [stored, read, shift]]) {
  const address = `changetype<usize>(this) + (<usize>k << ${shift})`;
  return `@unmanaged class ${name}At {
    @inline @operator("[]") get(k: i32): ${read} { return load<${stored}>(${address}); }
    @inline @operator("[]=") set(k: i32, entry: ${read}): void { store<${stored}>(${address}, entry); }
  }`;
}

function toAssemblyScript(source) {
  const body = source
    .replace(/^import .*;$/gm, "")
    .replace(/^export const/gm, "const")
    .replace(/^function/gm, "@inline function")
    .replace(/\b(Float64|Int32|Int8)Array\b/g, "$&At")
    .replaceAll("Math.clz32(", "clz<i32>(")
    .replaceAll("Number(", "i32(");
  return ["type int = i32;", ...Object.entries(ARRAYS).map(addressClass), body].join("\n");
}

async function compile(source) {
  let binary;
  const { error, stderr } = await asc.main(["kernels.ts", "--outFile", "kernels.wasm", ...FLAGS], {
    readFile: (name) => (name === "kernels.ts" ? toAssemblyScript(source) : null),
    writeFile: (_, contents) => void (binary = contents),
  });
  if (error) throw new Error(`the kernels do not compile:\n${stderr.toString()}`);
  return Buffer.from(binary).toString("base64");
}

/** A method that calls the compiled kernel with each array's address. */
function binding({ name, parameters, type }) {
  const passed = parameters.map((parameter) => {
    const [own, kind] = [parameter.name.getText(), parameter.type.getText()];
    return kind in ARRAYS ? `${own}.byteOffset` : kind === "boolean" ? `${own} ? 1 : 0` : own;
  });
  const call = `this.compiled.${name.getText()}(${passed.join(", ")})`;
  const signature = `${name.getText()}(${parameters.map((parameter) => parameter.getText()).join(", ")}): ${type.getText()}`;
  return `  ${signature} {\n    ${type.getText() === "void" ? "" : "return "}${call};\n  }`;
}

/** The text of the module that embeds the compiled kernels. */
export async function generatedSource() {
  const files = FOLDERS.flatMap((folder) =>
    readdirSync(folder)
      .sort()
      .map((name) => new URL(name, folder)),
  );
  const source = files
    .filter(({ href }) => href.endsWith(".kernel.ts"))
    .map((file) => readFileSync(file, "utf8"))
    .join("\n");
  const exported = ts
    .createSourceFile("kernels.ts", source, ts.ScriptTarget.Latest, true)
    .statements.filter((statement) => ts.isFunctionDeclaration(statement) && statement.modifiers);
  return [
    "// Generated from the *.kernel.ts files by `npm run build`. Do not edit.",
    'import type { int } from "@zerogap/sparse/internal";',
    `export const KERNEL_MODULE: string =\n  "${await compile(source)}";`,
    "export type KernelExports = Readonly<Record<string, (...numbers: number[]) => number>>;",
    "export class CompiledKernels {",
    "  constructor(private readonly compiled: KernelExports) {}",
    ...exported.map(binding),
    "}\n",
  ].join("\n");
}
