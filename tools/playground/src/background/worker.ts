import { JOBS, type Reply, type Request } from "./jobs.js";

async function answer({ job, inputs }: Request): Promise<Reply> {
  try {
    return { output: await Reflect.apply(JOBS[job], undefined, inputs) };
  } catch (error) {
    return { failure: error instanceof Error ? error.message : String(error) };
  }
}

self.onmessage = async ({ data }: MessageEvent<Request>) => self.postMessage(await answer(data));
