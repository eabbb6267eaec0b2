import ts from "typescript";

/** What a user's strict TypeScript says about these files, and about the declarations that they import. */
export function typeErrors(files: readonly string[], options: ts.CompilerOptions = {}): string[] {
  const program = ts.createProgram(files, {
    module: ts.ModuleKind.NodeNext,
    lib: ["lib.es2023.d.ts", "lib.dom.d.ts"],
    types: [],
    strict: true,
    skipDefaultLibCheck: true,
    noEmit: true,
    ...options,
  });
  const host = { getCanonicalFileName: String, getCurrentDirectory: () => "/", getNewLine: () => "\n" };
  return ts.getPreEmitDiagnostics(program).map((diagnostic) => ts.formatDiagnostic(diagnostic, host));
}
