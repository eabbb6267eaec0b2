import type { Progress } from "../options.js";
import { solveTask, solveTaskYielding } from "../solve-problem.js";
import type { Platform } from "../threads/platform.js";
import type { Reply, TaskRequest } from "./protocol.js";

/** The worker's side. Events are always posted, because an aborted solve's result is made from them. */
export async function serve(
  { sentAt, ...task }: TaskRequest,
  post: (reply: Reply) => void,
  platform: Platform,
): Promise<void> {
  try {
    const onProgress = (event: Progress): void => post({ event });
    // Starting the worker and copying the problem count against the time limit.
    const waited = Math.max(0, Date.now() - sentAt) / 1000;
    const timeLimit = Math.max(0, (task.options.timeLimit ?? Infinity) - waited);
    const own = { ...task, options: { ...task.options, timeLimit, onProgress } };
    post({ result: platform.poll ? solveTask(own, platform) : await solveTaskYielding(own, platform) });
  } catch (error) {
    post({ error });
  }
}
