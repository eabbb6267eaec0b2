/** Columns that share a row are connected. The connected components are problems that can be solved apart. */
import type { Problem } from "@zerogap/model";
import type { SparseMatrix } from "@zerogap/sparse";
import { gather } from "./working/snapshot.js";

export interface Component {
  readonly problem: Problem;
  /** For each of its columns and rows, the one in the whole problem. */
  readonly columns: Int32Array;
  readonly rows: Int32Array;
}

/**
 * The components, at least one, from the fewest columns to the most. Their objectives add up to the problem's: the last
 * has its offset, and also its empty rows. A connected problem is returned as it is.
 */
export function splitComponents(problem: Problem): Component[] {
  const { rows, columns } = problem.matrix;
  const { root, columnOfRow } = connect(problem.matrix);
  const groupOfRoot: { columns: number[]; rows: number[] }[] = [];
  const groups: typeof groupOfRoot = [];
  for (let j = 0; j < columns; j++) {
    if (root[j] === j) groups.push((groupOfRoot[j] = { columns: [], rows: [] }));
    groupOfRoot[root[j]].columns.push(j);
  }
  if (groups.length === 0) groups.push({ columns: [], rows: [] });
  groups.sort((first, second) => first.columns.length - second.columns.length);
  const last = groups[groups.length - 1];
  const place = new Int32Array(rows);
  for (let i = 0; i < rows; i++) {
    place[i] = (columnOfRow[i] < 0 ? last : groupOfRoot[root[columnOfRow[i]]]).rows.push(i) - 1;
  }
  return groups.map((group) => {
    const part = { columns: Int32Array.from(group.columns), rows: Int32Array.from(group.rows) };
    if (groups.length === 1) return { problem, ...part };
    return { problem: restrict(problem, part.rows, part.columns, place, group === last ? problem.offset : 0), ...part };
  });
}

/** Union-find. Gives each column the lowest one of its component, and each row one of its columns or -1. */
function connect({ rows, columns, start, index }: SparseMatrix): { root: Int32Array; columnOfRow: Int32Array } {
  const root = new Int32Array(columns);
  const columnOfRow = new Int32Array(rows).fill(-1);
  for (let j = 0; j < columns; j++) {
    let own = (root[j] = j);
    for (let k = start[j]; k < start[j + 1]; k++) {
      const other = columnOfRow[index[k]] < 0 ? own : findRoot(root, columnOfRow[index[k]]);
      root[Math.max(own, other)] = Math.min(own, other);
      own = columnOfRow[index[k]] = Math.min(own, other);
    }
  }
  for (let j = 0; j < columns; j++) root[j] = root[root[j]];
  return { root, columnOfRow };
}

function findRoot(parent: Int32Array, j: number): number {
  while (parent[j] !== j) j = parent[j] = parent[parent[j]];
  return j;
}

function restrict(problem: Problem, rows: Int32Array, columns: Int32Array, place: Int32Array, offset: number): Problem {
  const whole = problem.matrix;
  const start = new Int32Array(columns.length + 1);
  columns.forEach((column, j) => (start[j + 1] = start[j] + whole.start[column + 1] - whole.start[column]));
  const index = new Int32Array(start[columns.length]);
  const value = new Float64Array(index.length);
  for (let j = 0; j < columns.length; j++) {
    for (let k = start[j], from = whole.start[columns[j]]; k < start[j + 1]; k++, from++) {
      index[k] = place[whole.index[from]];
      value[k] = whole.value[from];
    }
  }
  return {
    sense: problem.sense,
    offset,
    cost: gather(problem.cost, columns),
    matrix: { rows: rows.length, columns: columns.length, start, index, value },
    rowLower: gather(problem.rowLower, rows),
    rowUpper: gather(problem.rowUpper, rows),
    colLower: gather(problem.colLower, columns),
    colUpper: gather(problem.colUpper, columns),
    integer: Uint8Array.from(columns, (j) => problem.integer[j]),
  };
}
