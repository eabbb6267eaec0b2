/** Compiles *.kernel.ts files, which are valid AssemblyScript once their typed arrays are declared as bare addresses. */
import { readdirSync, readFileSync } from "node:fs";
import asc from "assemblyscript/asc";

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

/** The compiled module, in base64. */
export async function compileKernels(source) {
  let binary;
  const { error, stderr } = await asc.main(["kernels.ts", "--outFile", "kernels.wasm", ...FLAGS], {
    readFile: (name) => (name === "kernels.ts" ? toAssemblyScript(source) : null),
    writeFile: (_, contents) => void (binary = contents),
  });
  if (error) throw new Error(`the kernels do not compile:\n${stderr.toString()}`);
  return Buffer.from(binary).toString("base64");
}

/** The kernel files of some folders, as one text. */
export function readKernels(folders) {
  const inFolder = (folder) =>
    readdirSync(folder)
      .filter((name) => name.endsWith(".kernel.ts"))
      .sort()
      .map((name) => readFileSync(new URL(name, folder), "utf8"));
  return folders.flatMap(inFolder).join("\n");
}
