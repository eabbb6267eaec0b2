import { parentPort } from "node:worker_threads";
import type { Request } from "../async/protocol.js";
import { serve } from "../async/serve.js";

parentPort?.on("message", (request: Request) => serve(request, (reply) => parentPort?.postMessage(reply)));
