import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";

export const GENERATED_FILE = new URL("../src/dense/modules.generated.ts", import.meta.url);

const FLAGS = ["-O3", "--runtime", "stub", "--enable", "simd", "--importMemory", "--noExportMemory", "--noAssert"];

const SHARED_FLAGS = ["--enable", "threads", "--sharedMemory", "--maximumMemory", "32768"];

async function compile(name, flags = []) {
  let binary;
  const baseDir = fileURLToPath(new URL(".", import.meta.url));
  const { error, stderr } = await asc.main(
    [`${name}.ts`, "--baseDir", baseDir, "--outFile", "out.wasm", ...FLAGS, ...flags],
    {
      writeFile: (_, contents) => void (binary = contents),
    },
  );
  if (error) throw new Error(`${name}.ts does not compile:\n${stderr.toString()}`);
  return Buffer.from(binary).toString("hex");
}

/** The text of the module that embeds the compiled kernels. */
export async function generatedSource() {
  return [
    "// Generated from assembly/ by `npm run build`. Do not edit.",
    `export const ELIMINATE_MODULE: string =\n  "${await compile("eliminate")}";`,
    `export const SOLVE_MODULE: string =\n  "${await compile("solve")}";`,
    `export const SHARED_ELIMINATE_MODULE: string =\n  "${await compile("eliminate", SHARED_FLAGS)}";`,
    `export const SHARED_SOLVE_MODULE: string =\n  "${await compile("solve", SHARED_FLAGS)}";\n`,
  ].join("\n");
}
