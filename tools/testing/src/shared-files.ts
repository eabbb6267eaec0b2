import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** A path in the optional folder of public benchmark models beside the repository. */
export function sharedPath(relative: string): string {
  return fileURLToPath(new URL(`../../../../shared/${relative}`, import.meta.url));
}

/** For `test.skipIf(!hasShared)`. */
export const hasShared: boolean = existsSync(sharedPath("corpus/reference.tsv"));
