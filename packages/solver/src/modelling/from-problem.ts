/** A problem in arrays, as variables and constraints that can be edited. */
import type { Problem } from "@zerogap/model";
import { columnName, rowName, validateLogicalProblem } from "@zerogap/model/internal";
import { transpose } from "@zerogap/sparse";
import { binariesOf } from "../infeasibility/variable-domains.js";
import { type ModelData, unusedName } from "./model-data.js";

/** Fills `data`, which is empty, so that ids are columns. A name that repeats gains an underscore. */
export function loadProblem(data: ModelData, problem: Problem): void {
  validateLogicalProblem(problem);
  const { sense, offset, cost, integer, semiContinuous, colLower, colUpper, name, objectiveName } = problem;
  binariesOf(problem).forEach((isBinary, j) => {
    const isSemi = semiContinuous?.[j] === 1;
    const [plain, semi] = integer[j]
      ? (["integer", "semiInteger"] as const)
      : (["continuous", "semiContinuous"] as const);
    const kind = isBinary ? "binary" : isSemi ? semi : plain;
    const lower = isBinary && isSemi ? 0 : colLower[j];
    data.addVariable(unusedName(columnName(problem, j), data.variables), kind, lower, colUpper[j]);
  });
  const { start, index, value } = transpose(problem.matrix);
  const indicators = new Map(problem.indicators?.map(({ row, column, value }) => [row, { id: column, value }]));
  problem.rowLower.forEach((lower, i) => {
    const terms = { index: [] as number[], value: [] as number[] };
    for (let k = start[i]; k < start[i + 1]; k++) {
      if (value[k] === 0) continue;
      terms.index.push(index[k]);
      terms.value.push(value[k]);
    }
    const statement = { terms, lower, upper: problem.rowUpper[i], indicator: indicators.get(i) };
    data.addConstraint(unusedName(rowName(problem, i), data.constraints), statement);
  });
  problem.sets?.forEach((set, k) =>
    data.addSet({ name: unusedName(set.name ?? `_s${k}`, data.sets), type: set.type, ids: [...set.columns] }),
  );
  const costs = new Map([...cost.entries()].filter(([, entry]) => entry !== 0));
  data.objectives = [{ sense, costs, offset, tolerance: 0 }];
  data.titles = { ...(name !== undefined && { name }), ...(objectiveName !== undefined && { objectiveName }) };
}
