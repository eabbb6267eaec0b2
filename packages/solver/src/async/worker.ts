import type { Request } from "./protocol.js";
import { serve } from "./serve.js";

self.onmessage = ({ data }: MessageEvent<Request>) => serve(data, (reply) => self.postMessage(reply));
