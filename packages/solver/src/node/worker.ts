import { parentPort, receiveMessageOnPort, workerData } from "node:worker_threads";
import { serve } from "../async/serve.js";
import { joinPool } from "../threads/pool-worker.js";
import { nodePlatform } from "./platform.js";

const parent = parentPort;
if (workerData?.lifeline) joinPool(workerData.port, nodePlatform);
else if (parent) {
  const poll = () => receiveMessageOnPort(parent)?.message;
  parent.on(
    "message",
    serve((reply) => parent.postMessage(reply), nodePlatform, poll),
  );
}
