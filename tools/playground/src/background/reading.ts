import { ParseError, type Problem, readModel } from "@zerogap/solver";

export interface Diagnostic {
  /** Counted from 1. */
  readonly line: number;
  readonly message: string;
}

export type Reading = { readonly warnings: readonly Diagnostic[] } & (
  | { readonly problem: Problem; readonly error?: undefined }
  | { readonly problem?: undefined; readonly error: Diagnostic }
);

/** Reads typed text, whose content shows its format, or a file, whose name may. */
export async function read(source: string | File): Promise<Reading> {
  try {
    if (typeof source === "string") return readModel(source);
    return readModel(new Uint8Array(await source.arrayBuffer()), { fileName: source.name });
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    return { error: { line: error.line, message: error.message }, warnings: [] };
  }
}
