import type { Host } from "./protocol.js";
import { type SolveAsync, solveAsyncOn } from "./solve-async.js";

const browser: Host = {
  start(onReply, onFailure) {
    // Bundlers recognise exactly this form, and build the worker too.
    const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }) => onReply(data);
    worker.onerror = ({ message }) =>
      onFailure(new Error(`the solver's worker failed: ${message ?? "it did not load"}`));
    return {
      post: (message) => worker.postMessage(message, "join" in message ? [message.join] : []),
      setIdle: () => {},
      terminate: () => worker.terminate(),
    };
  },
  cores: () => globalThis.navigator?.hardwareConcurrency ?? 1,
  isLive: false,
};

/** Like `solve`, in a worker. Aborting its `signal` gives the best solution so far. */
export const solveAsync: SolveAsync = /* @__PURE__ */ solveAsyncOn(browser);
