import { Script } from "node:vm";

const SLOT = "zerogap.interruptible";

/**
 * Runs `work`, and returns undefined if Ctrl-C cuts it off. A signal handler could not run during a synchronous solve,
 * and a worker would add its start-up to every run; `breakOnSigint` has V8 itself stop the code, wherever it is.
 */
export function interruptible<T>(work: () => T): T | undefined {
  Reflect.set(globalThis, Symbol.for(SLOT), work);
  try {
    const script = new Script(`globalThis[Symbol.for("${SLOT}")]()`);
    return script.runInThisContext({ breakOnSigint: true, displayErrors: false }) as T;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_INTERRUPTED") return undefined;
    throw error;
  } finally {
    Reflect.deleteProperty(globalThis, Symbol.for(SLOT));
  }
}
