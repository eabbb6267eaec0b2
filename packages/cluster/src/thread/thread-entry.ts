/** A thread that computes for a worker. It does one solve or job at a time, to its end, and polls for messages meanwhile. */
import { type MessagePort, parentPort, receiveMessageOnPort } from "node:worker_threads";
import type { Port, ThreadRequest } from "./messages.js";
import { runSolve } from "./run-solve.js";
import { Searches } from "./searches.js";

const parent = parentPort as MessagePort;
const port: Port = {
  post: (reply) => parent.postMessage(reply),
  poll: () => receiveMessageOnPort(parent)?.message as ThreadRequest | undefined,
};
const searches = new Searches(port);

parent.on("message", (request: ThreadRequest) => {
  if (request.kind === "solve") runSolve(request, port);
  else searches.handle(request);
});
