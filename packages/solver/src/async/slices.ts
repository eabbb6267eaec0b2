/**
 * Where there is no worker, a solve runs on the calling thread, and returns to the event loop between slices. In the build
 * for bundlers, this module is loaded on first use.
 */
import { slicedSteps } from "../solve-problem.js";
import type { Reply, TaskRequest } from "./protocol.js";
import { taskOf } from "./serve.js";

const SLICE_MILLISECONDS = 20;

/** Replies as a worker would, until `isWanted` says no. */
export async function solveInSlices(
  request: TaskRequest,
  post: (reply: Reply) => void,
  isWanted: () => boolean,
): Promise<void> {
  // A timer, since only that lets other timers fire in every runtime.
  const giveWay = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));
  const pausedAt = Date.now();
  await giveWay();
  if (!isWanted()) return;
  try {
    // The wait for the first slice is this solve's queue.
    const startedAt = request.startedAt + Date.now() - pausedAt;
    const task = taskOf({ ...request, startedAt }, (event) => (post({ event }), isWanted() ? undefined : "stop"));
    const steps = slicedSteps(task);
    let since = performance.now();
    for (let step = steps.next(); ; step = steps.next()) {
      if (step.done) return post({ result: step.value });
      // Some runtimes stop the clock while code runs.
      const elapsed = performance.now() - since;
      if (elapsed === 0 || elapsed >= SLICE_MILLISECONDS) {
        await giveWay();
        since = performance.now();
      }
      if (!isWanted()) return;
    }
  } catch (error) {
    post({ error });
  }
}
