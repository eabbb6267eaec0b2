/** The option `log`. It follows the events on the caller's thread, so no worker prints or formats anything. */
import type { Progress } from "../options.js";
import type { Result } from "../result.js";
import { type Task, validateTask } from "../solve-problem.js";
import { ProgressLog } from "./progress-log.js";
import { describeModel, describeResult } from "./summary.js";

/** The task with the log among its listeners, and what to pass its result through. */
export function withLog(task: Task): [task: Task, close: (result: Result) => Result] {
  if (task.options?.log !== true) return [task, (result) => result];
  validateTask(task);
  const { problem, options } = task;
  const log = new ProgressLog(print);
  const onProgress = (progress: Progress): unknown => {
    log.note(progress);
    return options.onProgress?.(progress);
  };
  const close = (result: Result): Result => {
    print(`\n${describeResult(problem, result)}`);
    return result;
  };
  print(describeModel(problem));
  return [{ ...task, options: { ...options, onProgress } }, close];
}

function print(lines: string): void {
  console.log(lines.replace(/\n$/, ""));
}
