import { readFileSync } from "node:fs";
import { ParseError, readModel, type ReadOptions } from "@zerogap/formats";
import type { Problem } from "@zerogap/model";

export function caseFile(name: string): Buffer {
  return readFileSync(new URL(`cases/${name}`, import.meta.url));
}

/** The numbers of a problem in plain arrays, with a dense matrix. */
export function numbersOf(problem: Problem) {
  const { rows, columns, start, index, value } = problem.matrix;
  const dense = Array.from({ length: rows }, () => new Array<number>(columns).fill(0));
  for (let j = 0; j < columns; j++) for (let k = start[j]; k < start[j + 1]; k++) dense[index[k]][j] += value[k];
  const plain = (array: ArrayLike<number>) => Array.from(array, (entry) => entry + 0);
  return {
    sense: problem.sense,
    offset: problem.offset + 0,
    cost: plain(problem.cost),
    dense,
    rowLower: plain(problem.rowLower),
    rowUpper: plain(problem.rowUpper),
    colLower: plain(problem.colLower),
    colUpper: plain(problem.colUpper),
    integer: plain(problem.integer),
    semiContinuous: problem.semiContinuous?.includes(1) ? plain(problem.semiContinuous) : undefined,
    sets: problem.sets?.length ? problem.sets.map(({ type, columns }) => ({ type, columns })) : undefined,
    indicators: problem.indicators?.length ? problem.indicators : undefined,
  };
}

/** "LINE: message" of the error that reading must throw. */
export function refusal(input: string | Uint8Array, options?: ReadOptions): string {
  try {
    readModel(input, options);
  } catch (error) {
    if (error instanceof ParseError) return `${error.line}: ${error.message}`;
    throw error;
  }
  throw new Error("the file was accepted");
}

export const SAMPLE_MPS = `NAME          café
OBJSENSE
    MAX
ROWS
 N  profit
 L  größe
 G  demand
 E  blend
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    x€        profit             2.5   größe                1
    x€        demand               1
    MARKER    'MARKER'                 'INTEND'
    y         profit              -1   größe                3
    y         blend            1e-02
RHS
    rhs       größe               10   demand               1
    rhs       profit              -7
RANGES
    rng       demand               4
BOUNDS
 UP bnd       x€                   8
 MI bnd       y
ENDATA
`;

export const SAMPLE_LP = `\\Problem name: café
Maximize
 profit: 2.5 x€ - y + 7
Subject To
 größe: x€ + 3 y <= 10
 demand: 1 <= x€ <= 5
 blend: 1e-02 y = 0
Bounds
 x€ <= 8
 y free
General
 x€
End
`;
