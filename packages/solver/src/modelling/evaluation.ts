/** The values of expressions and conditions at a point, from their definitions. No helper column is read. */
import { type Formula, type Statement, strictMargin, type Tour } from "./formula.js";
import type { Breakpoint, Definition, Linear, Terms } from "./terms.js";

/** A shortfall below this share of its limit, or of 1, is rounding. */
const SHORTFALL_NOISE = 1e-9;

export class Evaluation {
  private readonly known = new Map<number, number>();

  constructor(
    private readonly symbols: readonly (Definition | { readonly name: string })[],
    private readonly variableValue: (id: number) => number,
  ) {}

  total({ index, value }: Terms, constant = 0): number {
    return index.reduce((total, id, k) => total + value[k] * this.valueOf(id), constant) + 0;
  }

  /** Without recursion, since a running maximum is as deep as it is long. */
  valueOf(id: number): number {
    const { symbols, known } = this;
    if (!("operands" in symbols[id])) return this.variableValue(id);
    for (const open = [id]; !known.has(id);) {
      const top = open[open.length - 1];
      const definition = symbols[top] as Definition;
      const count = open.length;
      for (const { index } of definition.operands) {
        for (const part of index) if ("operands" in symbols[part] && !known.has(part)) open.push(part);
      }
      if (open.length === count) known.set(open.pop() as number, this.apply(definition));
    }
    return known.get(id) as number;
  }

  /** The value of its terms; for a formula, 1 if it holds and 0 if not. */
  activity({ terms, formula }: Statement): number {
    return formula ? Number(this.holds(formula)) : this.total(terms);
  }

  shortfall(statement: Statement): number {
    const { lower, upper, indicator, penalty } = statement;
    if (penalty === undefined || (indicator && this.valueOf(indicator.id) !== indicator.value)) return 0;
    const activity = this.activity(statement);
    const missed = Math.max(lower - activity, 0) + Math.max(activity - upper, 0);
    return missed > SHORTFALL_NOISE * Math.max(1, Math.abs(activity)) ? missed : 0;
  }

  private totals(operands: readonly Linear[]): number[] {
    return operands.map((operand) => this.total(operand, operand.constant));
  }

  private apply(definition: Definition): number {
    const values = this.totals(definition.operands);
    if (definition.kind === "piecewise") return interpolated(definition.points, values[0]);
    return definition.kind === "product" ? values[0] * values[1] : extremum(definition.kind, values);
  }

  /** Half the margin parts what holds within tolerance from what strictly fails. */
  private holds(formula: Formula): boolean {
    const isAbove = (a: number, b: number): boolean => a - b > strictMargin(Math.min(Math.abs(a), Math.abs(b))) / 2;
    switch (formula.kind) {
      case "and":
      case "or":
        return formula.parts[formula.kind === "and" ? "every" : "some"]((part) => this.holds(part));
      case "allDifferent": {
        const sorted = this.totals(formula.operands).sort((a, b) => a - b);
        return sorted.every((value, k) => k === 0 || isAbove(value - sorted[k - 1], 0));
      }
      case "tour":
        return this.isTour(formula);
      default: {
        const total = this.total(formula.terms);
        return (isAbove(total, formula.upper) || isAbove(formula.lower, total)) === (formula.kind === "outside");
      }
    }
  }

  private isTour({ nodes, arcs }: Tour): boolean {
    const taken = arcs.filter(({ id }) => this.valueOf(id) === 1);
    const next = new Map(taken.map(({ from, to }) => [from, to]));
    if (taken.length !== nodes || next.size !== nodes) return false;
    let steps = Math.min(nodes, 1);
    for (let at = next.get(0); at && steps <= nodes; at = next.get(at)) steps++;
    return steps === nodes;
  }
}

export function extremum(kind: "abs" | "min" | "max", values: readonly number[]): number {
  return values.reduce((a, b) => (kind === "min" ? Math.min(a, b) : Math.max(a, b)));
}

/** Of the piece from point k to the next. */
export function slopeOf(points: readonly Breakpoint[], k: number): number {
  return (points[k + 1][1] - points[k][1]) / (points[k + 1][0] - points[k][0]);
}

/** x may be infinite. */
export function interpolated(points: readonly Breakpoint[], x: number): number {
  let k = 0;
  while (k + 1 < points.length && points[k + 1][0] <= x) k++;
  const slope = slopeOf(points, Math.min(k, points.length - 2));
  return points[k][1] + (slope === 0 ? 0 : slope * (x - points[k][0]));
}
