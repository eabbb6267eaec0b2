import { branchAndCut } from "@zerogap/branch-and-cut";
import { Budget } from "@zerogap/model";
import { loadProblem, modelName } from "./models.js";

/**
 * The later solves, one led by each engine, run without heuristics, so that the known solution stays better than the
 * incumbent, and so under watch, for as long as possible. Returns whether all models passed.
 */
export function checkKnownSolutions(files, work) {
  const counts = { kept: 0, lost: 0, "without a solution": 0 };
  for (const file of files) {
    const problem = loadProblem(file);
    const { values } = branchAndCut(problem, { budget: new Budget({ work }) });
    try {
      const options = { knownSolution: values, gap: 0, techniques: { heuristics: false } };
      const again = (clauseLearningFirst) =>
        branchAndCut(problem, { ...options, clauseLearningFirst, budget: new Budget({ work }) }).status;
      const status = values ? [false, true].map(again).join("\t") : "no solution to check";
      console.log(`${modelName(file)}\t${status}`);
      counts[values ? "kept" : "without a solution"]++;
    } catch (error) {
      console.log(`${modelName(file)}\tLOST: ${error.message}`);
      counts.lost++;
    }
  }
  console.log(
    Object.entries(counts)
      .map(([outcome, count]) => `${count} ${outcome}`)
      .join(", "),
  );
  return counts.lost === 0;
}
