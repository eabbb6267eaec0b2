import { Script } from "node:vm";
import { enterPhase, PHASE } from "./phase.js";

const SLOT = "zerogap.interruptible";

/**
 * Runs `work`, and returns undefined if Ctrl-C cuts it off. A signal handler could not run during a synchronous solve;
 * `breakOnSigint` has V8 itself stop the code, wherever it is.
 */
export function interruptible<T>(work: () => T): T | undefined {
  Reflect.set(globalThis, Symbol.for(SLOT), () => {
    enterPhase(PHASE.solving);
    const result = work();
    enterPhase(PHASE.reporting);
    return result;
  });
  try {
    const script = new Script(`globalThis[Symbol.for("${SLOT}")]()`);
    return script.runInThisContext({ breakOnSigint: true, displayErrors: false }) as T;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_INTERRUPTED") return undefined;
    throw error;
  } finally {
    enterPhase(PHASE.reporting);
    Reflect.deleteProperty(globalThis, Symbol.for(SLOT));
  }
}
