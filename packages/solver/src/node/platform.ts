/// <reference types="node" />
import type { MessagePort as NodePort } from "node:worker_threads";
import type { Platform } from "../threads/platform.js";

/** Loaded on first use, since an import would add a tenth to the time of a short solve in a fresh process. */
export const workerThreads = (): typeof import("node:worker_threads") =>
  process.getBuiltinModule("node:worker_threads");

/** Threads that run `file`, which must call `joinTeam` with its `workerData.port` if there is one. */
export function nodePlatform(file: () => URL | string): Platform {
  return {
    spawn(given) {
      const port = given as unknown as NodePort;
      // The process's own flags, such as --input-type or --inspect, would make the worker fail.
      const worker = new (workerThreads().Worker)(file(), { execArgv: [], workerData: { port }, transferList: [port] });
      // A member that dies goes silent, and its work is taken back.
      worker.on("error", () => {}).unref();
      return () => void worker.terminate();
    },
    defer: (task) => void setImmediate(task),
    poll: (port) => workerThreads().receiveMessageOnPort(port as unknown as NodePort)?.message,
  };
}
