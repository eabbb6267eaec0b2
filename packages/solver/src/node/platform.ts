/// <reference types="node" />
import type { MessagePort as NodePort, Worker } from "node:worker_threads";
import type { Platform } from "../threads/platform.js";
import { workerScript } from "./worker-script.js";

/** Loaded on first use, since an import would add a tenth to the time of a short solve in a fresh process. */
const workerThreads = (): typeof import("node:worker_threads") => process.getBuiltinModule("node:worker_threads");

/** Starts `worker.ts`. It is handed its own script, to start others with. */
export function startWorker(ports: Record<string, NodePort> = {}): Worker {
  const script = workerScript();
  const isCode = typeof script === "string";
  return new (workerThreads().Worker)(script, {
    eval: isCode,
    // The process's own flags, such as --input-type or --inspect, would make the worker fail.
    execArgv: [],
    workerData: { ...ports, script: isCode ? script : undefined },
    transferList: Object.values(ports),
  });
}

export const nodePlatform: Platform = {
  spawn(port) {
    const { port1, port2 } = new (workerThreads().MessageChannel)();
    const worker = startWorker({ port: port as unknown as NodePort, lifeline: port2 });
    // A thread that computes hears no events. But the ports of a dead one close, and a closed port cannot be transferred.
    worker.on("error", () => {}).unref();
    let lifeline = port1;
    return {
      terminate: () => void worker.terminate(),
      hasDied() {
        try {
          workerThreads().receiveMessageOnPort(lifeline);
          lifeline = structuredClone(lifeline, { transfer: [lifeline as unknown as Transferable] });
          return false;
        } catch {
          return true;
        }
      },
    };
  },
  defer: (task) => void setImmediate(task),
  poll: (port) => workerThreads().receiveMessageOnPort(port as unknown as NodePort)?.message,
};
