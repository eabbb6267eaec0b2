import { parentPort, workerData } from "node:worker_threads";
import type { TaskRequest } from "../async/protocol.js";
import { serve } from "../async/serve.js";
import { joinTeam } from "../threads/member.js";
import { nodePlatform } from "./platform.js";

const platform = nodePlatform(() => new URL(import.meta.url));
if (workerData?.port) joinTeam(workerData.port, platform);
else
  parentPort?.on("message", (request: TaskRequest) =>
    serve(request, (reply) => parentPort?.postMessage(reply), platform),
  );
