import type { Progress } from "../options.js";
import { solveTask, type Task } from "../solve-problem.js";
import type { Reply } from "./protocol.js";

/** The worker's side. Events are always posted, because an aborted solve's result is made from them. */
export function serve(task: Task, post: (reply: Reply) => void): void {
  try {
    const onProgress = (event: Progress): void => post({ event });
    post({ result: solveTask({ ...task, options: { ...task.options, onProgress } }) });
  } catch (error) {
    post({ error });
  }
}
