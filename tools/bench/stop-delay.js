/**
 * How long a stop can take. A solve notices its time limit when it reads the clock, so the delay is at most the longest
 * stretch between two reads, plus the time that it then takes to return. An abort is timed as the caller sees it.
 */
import { solve, solveAsync } from "@zerogap/solver";
import { loadProblem, modelName } from "./models.js";

function watchClock(work) {
  const now = performance.now.bind(performance);
  let [last, longest] = [now(), 0];
  performance.now = () => {
    const time = now();
    [last, longest] = [time, Math.max(longest, time - last)];
    return time;
  };
  const result = work();
  performance.now();
  delete performance.now;
  return { result, longest };
}

async function abortDelay(problem, method, milliseconds) {
  const controller = new AbortController();
  const solving = solveAsync(problem, { method, signal: controller.signal });
  await new Promise((resolve) => setTimeout(resolve, milliseconds));
  const aborted = performance.now();
  controller.abort();
  await solving;
  return performance.now() - aborted;
}

export async function stopDelays(files, { timeLimit, method }) {
  console.log("model\tstatus\tlongest stretch (ms)\tpast the limit (ms)\tabort (ms)");
  for (const file of files) {
    const problem = loadProblem(file);
    const { result, longest } = watchClock(() => solve(problem, { timeLimit, method }));
    const late = Math.max(0, 1000 * (result.seconds - timeLimit));
    const abort = await abortDelay(problem, method, 500 * result.seconds);
    console.log([modelName(file), result.status, ...[longest, late, abort].map(Math.ceil)].join("\t"));
  }
}
