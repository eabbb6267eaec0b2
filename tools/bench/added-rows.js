import { branchAndCut } from "@zerogap/branch-and-cut";
import { Budget } from "@zerogap/model";
import { matrixFromTriplets } from "@zerogap/sparse";
import { loadProblem } from "./models.js";

function triplets({ columns, start, index, value }, firstRow, columnOf) {
  const entriesOf = (j) =>
    Array.from(index.subarray(start[j], start[j + 1]), (i, k) => [firstRow + i, columnOf(j), value[start[j] + k]]);
  return Array.from({ length: columns }, (_, j) => entriesOf(j)).flat();
}

/** `problem` with the rows of `extra`, whose columns are matched by name. */
export function withRowsOf(problem, extra) {
  const { rows, columns } = problem.matrix;
  const columnOf = (j) => {
    const found = problem.colNames.indexOf(extra.colNames[j]);
    if (found < 0) throw new Error(`the model has no column ${extra.colNames[j]}`);
    return found;
  };
  const entries = [...triplets(problem.matrix, 0, (j) => j), ...triplets(extra.matrix, rows, columnOf)];
  return {
    ...problem,
    matrix: matrixFromTriplets(rows + extra.matrix.rows, columns, entries),
    rowLower: Float64Array.from([...problem.rowLower, ...extra.rowLower]),
    rowUpper: Float64Array.from([...problem.rowUpper, ...extra.rowUpper]),
    rowNames: undefined,
  };
}

export function addedRows(modelFile, rowsFile, seconds) {
  const problem = loadProblem(modelFile);
  const versions = { without: problem, with: withRowsOf(problem, loadProblem(rowsFile)) };
  console.log("added rows\tstatus\tobjective\tnodes\tseconds");
  for (const [name, version] of Object.entries(versions)) {
    const budget = new Budget({ seconds });
    const { status, objective, nodes } = branchAndCut(version, { budget });
    console.log([name, status, objective, nodes, budget.seconds.toFixed(1)].join("\t"));
  }
}
