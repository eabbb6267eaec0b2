/** Compiles the *.kernel.ts files, which are valid AssemblyScript once their typed arrays are bare addresses. */
import { readdirSync, readFileSync } from "node:fs";
import asc from "assemblyscript/asc";

const FOLDER = new URL("../src/kernels/", import.meta.url);
export const GENERATED_FILE = new URL("compiled.generated.ts", FOLDER);

const FLAGS = ["-O3", "--runtime", "stub", "--importMemory", "--noExportMemory", "--noAssert"];

function addressClass(name, type, shift) {
  const address = `changetype<usize>(this) + (<usize>k << ${shift})`;
  return `@unmanaged class ${name}At {
    @inline @operator("[]") get(k: i32): ${type} { return load<${type}>(${address}); }
    @inline @operator("[]=") set(k: i32, entry: ${type}): void { store<${type}>(${address}, entry); }
  }`;
}

/** The text of the module that embeds the compiled kernels. */
export async function generatedSource() {
  const names = readdirSync(FOLDER).filter((name) => name.endsWith(".kernel.ts"));
  const bodies = names.sort().map((name) =>
    readFileSync(new URL(name, FOLDER), "utf8")
      .replace(/^import .*;$/gm, "")
      .replace(/\b(Float64|Int32)Array\b/g, "$&At"),
  );
  const declarations = [
    "type int = i32;",
    addressClass("Float64Array", "f64", 3),
    addressClass("Int32Array", "i32", 2),
  ];
  let binary;
  const { error, stderr } = await asc.main(["kernels.ts", "--outFile", "kernels.wasm", ...FLAGS], {
    readFile: (name) => (name === "kernels.ts" ? [...declarations, ...bodies].join("\n") : null),
    writeFile: (_, contents) => void (binary = contents),
  });
  if (error) throw new Error(`the kernels do not compile:\n${stderr.toString()}`);
  return [
    "// Generated from the *.kernel.ts files by `npm run build`. Do not edit.",
    `export const KERNEL_MODULE: string =\n  "${Buffer.from(binary).toString("base64")}";\n`,
  ].join("\n");
}
