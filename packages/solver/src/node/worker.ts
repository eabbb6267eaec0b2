import { parentPort } from "node:worker_threads";
import { serve } from "../async/serve.js";
import type { Task } from "../solve-problem.js";

parentPort?.on("message", (task: Task) => serve(task, (reply) => parentPort?.postMessage(reply)));
