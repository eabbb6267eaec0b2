import type { Progress } from "../options.js";
import { solveTask, solveTaskYielding, type Task } from "../solve-problem.js";
import type { Platform } from "../threads/platform.js";
import type { Reply, Share, TaskRequest } from "./protocol.js";

/**
 * The worker's side. Returns the listener for its requests. `poll` takes one in the middle of a computation. Events are
 * always posted, because an aborted solve's result is made from them.
 */
export function serve(
  post: (reply: Reply) => void,
  given: Platform,
  poll?: () => Share | undefined,
): (request: TaskRequest | Share) => Promise<void> {
  let share = 1;
  const platform: Platform = { ...given, share: () => (share = poll?.()?.share ?? share) };
  post({ ready: true });
  return async (request) => {
    share = request.share;
    if (!("problem" in request)) return;
    try {
      const task = taskOf(request, (event) => post({ event }));
      post({ result: platform.poll ? solveTask(task, platform) : await solveTaskYielding(task, platform) });
    } catch (error) {
      post({ error });
    }
  };
}

/** Starting the worker and copying the problem count against the time limit. Waiting in the queue does not. */
export function taskOf(request: TaskRequest, onProgress: (event: Progress) => unknown): Task {
  const { problem, objectives, options, startedAt } = request;
  const spent = Math.max(0, Date.now() - startedAt) / 1000;
  const timeLimit = Math.max(0, (options.timeLimit ?? Infinity) - spent);
  return { problem, objectives, options: { ...options, timeLimit, onProgress } };
}
