import { setFlagsFromString } from "node:v8";

/**
 * A solve runs hundreds of functions briefly. Node 20 has no quick optimising compiler, and sends each of them to the
 * slow one, on four threads that crowd the solve off a small machine. These make it wait for hotter code and inline less.
 */
const FLAGS = [
  "--interrupt-budget=400000",
  "--max-inlined-bytecode-size=120",
  "--max-inlined-bytecode-size-cumulative=300",
];

/** The flags hold for the whole process, so only the command sets them, and never the library. Other Nodes have others. */
export function tuneCompiler(): void {
  if (process.versions.node.startsWith("20.")) FLAGS.forEach((flag) => setFlagsFromString(flag));
}
