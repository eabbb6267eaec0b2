/** One attempt at a solve, from where the last has left it. */
import { needsSearch } from "@zerogap/model/internal";
import { type Progress, type Result, solve } from "@zerogap/solver";
import { type Checkpoint, solveTask, solveWithWorkers, type Task, validateTask } from "@zerogap/solver/internal";
import { messageOf } from "../cluster-error.js";
import { decode, encode } from "../encoding.js";
import type { IncumbentEvent, StoredTask } from "../stored-task.js";
import type { Port, SolveRequest } from "./messages.js";
import { QueuePool } from "./queue-pool.js";

const NAP_MILLISECONDS = 1;

export function runSolve(request: SolveRequest, port: Port): void {
  try {
    const stored = decode<StoredTask>(request.task, "the task");
    validateTask(stored);
    const task = continued(stored, request, port);
    const isShared = stored.distribute === true && !task.objectives && needsSearch(task.problem);
    const checkpoint = isShared ? salvage<Checkpoint>(request.checkpoint, "the checkpoint", port) : undefined;
    const pool = isShared ? new QueuePool(port, request, checkpoint) : undefined;
    const result = pool
      ? coordinate(task, pool)
      : task.objectives
        ? solveTask(task)
        : solve(task.problem, task.options);
    const seconds = request.seconds + result.seconds;
    port.post({
      kind: "solved",
      bytes: encode({ ...result, seconds }),
      status: result.status,
      seconds,
      traffic: pool?.traffic,
    });
  } catch (error) {
    port.post({ kind: "failed", message: messageOf(error) });
  }
}

/** With the time that is left, and the best solution so far as its start. */
function continued({ problem, objectives, options }: StoredTask, request: SolveRequest, port: Port): Task {
  const { seconds, mostThreads } = request;
  const incumbent = salvage<IncumbentEvent>(request.incumbent, "the incumbent", port);
  const onProgress = (event: Progress): void =>
    port.post({ kind: "event", event: { ...event, seconds: seconds + event.seconds } });
  const own = {
    start: incumbent?.values?.length === problem.matrix.columns ? incumbent.values : options.start,
    timeLimit: Math.max(0, (options.timeLimit ?? Infinity) - seconds),
    threads: Math.min(options.threads ?? 1, mostThreads),
  };
  return { problem, objectives, options: { ...options, ...own, log: false, onProgress } };
}

/** A solve can do without what an earlier attempt has left. */
function salvage<Record>(bytes: Uint8Array | undefined, what: string, port: Port): Record | undefined {
  try {
    return bytes && decode<Record>(bytes, what);
  } catch (error) {
    port.post({ kind: "warning", message: `${messageOf(error)}; going on without it` });
    return undefined;
  }
}

function coordinate(task: Task, pool: QueuePool): Result {
  const bed = new Int32Array(new SharedArrayBuffer(4));
  const steps = solveWithWorkers(task, pool);
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    if (step.value === "idle") Atomics.wait(bed, 0, 0, NAP_MILLISECONDS);
  }
}
