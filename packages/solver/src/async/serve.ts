import type { Progress } from "../options.js";
import { solveTask } from "../solve-problem.js";
import type { Reply, Request } from "./protocol.js";

/** The worker's side. Events are always posted, because an aborted solve's result is made from them. */
export function serve({ sentAt, ...task }: Request, post: (reply: Reply) => void): void {
  try {
    const onProgress = (event: Progress): void => post({ event });
    // Starting the worker and copying the problem count against the time limit.
    const waited = Math.max(0, Date.now() - sentAt) / 1000;
    const timeLimit = Math.max(0, (task.options.timeLimit ?? Infinity) - waited);
    post({ result: solveTask({ ...task, options: { ...task.options, timeLimit, onProgress } }) });
  } catch (error) {
    post({ error });
  }
}
