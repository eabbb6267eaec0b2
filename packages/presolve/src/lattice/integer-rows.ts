/** Rows over integer columns, read as exact statements about integers. */
import { EPSILON, FEASIBILITY_TOLERANCE, termError } from "@zerogap/model/internal";
import { commonDivisor, isMultiple, LARGEST_DRIFT, residualActivity } from "../integers/common-divisor.js";
import { roundedBound } from "../working/implications.js";
import type { WorkingModel } from "../working/working-model.js";

/** With a smaller divisor, the row's tolerance would come near a whole step of its activity. */
const SMALLEST_DIVISOR = 100 * FEASIBILITY_TOLERANCE;

/** lower <= sum of coefficients[k] x[columns[k]] <= upper. All its numbers are safe integers. */
export interface IntegerRow {
  readonly row: number;
  readonly columns: number[];
  readonly coefficients: number[];
  readonly lower: number;
  readonly upper: number;
}

/** Row i with integral coefficients, if it has two finite sides and only integer columns. */
export function integerRow(model: WorkingModel, i: number): IntegerRow | undefined {
  const { rows, columnOf, value } = model.matrix;
  if (rows.size[i] === 0 || !Number.isFinite(model.rowUpper[i] - model.rowLower[i])) return undefined;
  let divisor = 1;
  for (let e = rows.first[i]; e >= 0; e = rows.next[e], model.work++) {
    if (model.integer[columnOf[e]] === 0) return undefined;
    if (!Number.isInteger(value[e])) divisor = commonDivisor(divisor, value[e]);
    if (!(divisor >= SMALLEST_DIVISOR)) return undefined;
  }
  const columns: number[] = [];
  const coefficients: number[] = [];
  for (let e = rows.first[i]; e >= 0; e = rows.next[e], model.work++) {
    const coefficient = Math.round(value[e] / divisor);
    if (!Number.isSafeInteger(coefficient)) return undefined;
    if (!Number.isInteger(value[e]) && !isMultiple(value[e], divisor)) return undefined;
    columns.push(columnOf[e]);
    coefficients.push(coefficient);
  }
  const drift = residualActivity(model, i, divisor);
  if (drift > LARGEST_DRIFT * divisor) return undefined;
  const [lower, upper] = [-1, 1].map((direction) => {
    const side = model.sideToward(i, direction) / divisor;
    const error = model.sideError.toward(i, direction) + termError(divisor, side) + drift + EPSILON;
    return roundedBound(side, direction, divisor, error);
  });
  return Number.isSafeInteger(lower) && Number.isSafeInteger(upper)
    ? { row: i, columns, coefficients, lower, upper }
    : undefined;
}

/** The equations that have only integer columns. */
export function integerEquations(model: WorkingModel): IntegerRow[] {
  const equations: IntegerRow[] = [];
  for (let i = 0; i < model.rowCount; i++) {
    const row = model.isEquation(i) ? integerRow(model, i) : undefined;
    if (row && row.lower === row.upper) equations.push(row);
  }
  return equations;
}

/** Equations that are linked by their columns. */
export interface EquationSystem {
  readonly equations: IntegerRow[];
  readonly columns: number[];
}

export function connectedSystems(model: WorkingModel, equations: readonly IntegerRow[]): EquationSystem[] {
  const { columns, rowOf } = model.matrix;
  const waiting = new Map(equations.map((equation) => [equation.row, equation]));
  const isSeen = new Uint8Array(model.columnCount);
  const systems: EquationSystem[] = [];
  for (const first of equations) {
    if (!waiting.delete(first.row)) continue;
    const system: EquationSystem = { equations: [first], columns: [] };
    for (const equation of system.equations) {
      for (const j of equation.columns) {
        if (isSeen[j] === 1) continue;
        isSeen[j] = 1;
        system.columns.push(j);
        for (let e = columns.first[j]; e >= 0 && waiting.size > 0; e = columns.next[e], model.work++) {
          const linked = waiting.get(rowOf[e]);
          if (linked && waiting.delete(linked.row)) system.equations.push(linked);
        }
      }
    }
    systems.push(system);
  }
  return systems;
}
