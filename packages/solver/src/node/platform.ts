/// <reference types="node" />
import { type MessagePort as NodePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import type { Platform } from "../threads/platform.js";

/** Threads that run `file`, which must call `joinTeam` with its `workerData.port` if there is one. */
export function nodePlatform(file: () => URL | string): Platform {
  return {
    spawn(given) {
      const port = given as unknown as NodePort;
      // The process's own flags, such as --input-type or --inspect, would make the worker fail.
      const worker = new Worker(file(), { execArgv: [], workerData: { port }, transferList: [port] });
      // A member that dies goes silent, and its work is taken back.
      worker.on("error", () => {}).unref();
      return () => void worker.terminate();
    },
    defer: (task) => void setImmediate(task),
    poll: (port) => receiveMessageOnPort(port as unknown as NodePort)?.message,
  };
}
