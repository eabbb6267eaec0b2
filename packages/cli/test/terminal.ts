import { run } from "../src/run.js";

/** Runs the command in this process. */
export function zerogap(...args) {
  const printed = { out: "", err: "" };
  const exit = run(args, { out: (text) => (printed.out += text), err: (text) => (printed.err += text) });
  return { exit, ...printed };
}
