/**
 * What the executables run. Node hears SIGTERM only in the event loop of its main thread, which a solve would block. So a
 * solve runs in a thread, and SIGTERM is passed on as the SIGINT that stops it wherever it is.
 */
import { createRequire } from "node:module";
import { join } from "node:path";
import { SHARE_ENV, Worker } from "node:worker_threads";
import { type Launch, PHASE } from "./phase.js";

const COMMAND = join(__dirname, "zerogap.cjs");
const NOT_A_SOLVE = /^(convert|check|explain|help|--help|-h|--version|-v|-V)$/;

/** A wrapper such as `timeout` signals both the process and its group. A signal later than this means "at once". */
const ECHO_MILLISECONDS = 1000;

function forwardTermination({ phase }: Launch): void {
  let first: number | undefined;
  process.on("SIGTERM", () => {
    const now = Date.now();
    const current = Atomics.load(phase, 0);
    if (current === PHASE.reading || now - (first ?? now) > ECHO_MILLISECONDS) {
      process.removeAllListeners("SIGTERM").kill(process.pid, "SIGTERM");
    } else if (first === undefined && current === PHASE.solving) process.kill(process.pid, "SIGINT");
    first ??= now;
  });
}

/** False if the system, or a permission, allows no thread. */
function startThread(argv: string[]): boolean {
  const launch: Launch = { phase: new Int32Array(new SharedArrayBuffer(4)) };
  try {
    // The command writes to the descriptors itself, so this thread's streams are made only if they are needed.
    const options = { argv, workerData: launch, env: SHARE_ENV, stdout: true, stderr: true } as const;
    const thread = new Worker(COMMAND, options).on("exit", (code) => (process.exitCode = code));
    for (const name of ["stdout", "stderr"] as const) thread[name].on("data", (bytes) => process[name].write(bytes));
  } catch {
    return false;
  }
  forwardTermination(launch);
  return true;
}

const args = process.argv.slice(2);
// Windows has no SIGTERM.
const needsThread = process.platform !== "win32" && args.length > 0 && !NOT_A_SOLVE.test(args[0]);
if (!(needsThread && startThread(args))) createRequire(COMMAND)(COMMAND);
