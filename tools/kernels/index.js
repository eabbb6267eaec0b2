/** Compiles *.kernel.ts files to WebAssembly. */
import { readdirSync, readFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import { toAssemblyScript } from "./assembly-script.js";

export { bindings } from "./bindings.js";

const FLAGS = ["-O3", "--shrinkLevel", "1", "--runtime", "stub", "--importMemory", "--noExportMemory", "--noAssert"];

/** The compiled module, in hexadecimal. It exports the functions named in `entries`, or else all that the source exports. */
export async function compileKernels(source, entries) {
  let binary;
  const { error, stderr } = await asc.main(["kernels.ts", "--outFile", "kernels.wasm", ...FLAGS], {
    readFile: (name) => (name === "kernels.ts" ? toAssemblyScript(source, entries) : null),
    writeFile: (_, contents) => void (binary = contents),
  });
  if (error) throw new Error(`the kernels do not compile:\n${stderr.toString()}`);
  return Buffer.from(binary).toString("hex");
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
