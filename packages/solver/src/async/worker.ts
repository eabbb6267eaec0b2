import type { Task } from "../solve-problem.js";
import { serve } from "./serve.js";

self.onmessage = ({ data }: MessageEvent<Task>) => serve(data, (reply) => self.postMessage(reply));
