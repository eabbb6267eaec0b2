/** Everything slow but the solve itself, for which `solveAsync` has a worker of its own. */
import { type ExampleName, EXAMPLES } from "../examples/catalogue.js";
import { editableText, excerptAround } from "./excerpt.js";
import { explain } from "./explanation.js";
import { read } from "./reading.js";

function example(name: ExampleName): File {
  return new File([EXAMPLES[name].text()], name);
}

export const JOBS = { example, editableText, excerptAround, read, explain };

export type Jobs = typeof JOBS;

export interface Request {
  readonly job: keyof Jobs;
  readonly inputs: readonly unknown[];
}

export type Reply = { readonly output: unknown } | { readonly failure: string };
