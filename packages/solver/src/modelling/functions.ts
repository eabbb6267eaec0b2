/** Nonlinear functions of expressions. Each only records its definition: the rows are chosen when the model is solved. */
import { type Aggregate, gathered } from "./arguments.js";
import { extremum, interpolated } from "./evaluation.js";
import { commonOwner, defined, type Expression, linearOf, type Operand, operand } from "./expression.js";
import { isIterable, ModelError } from "./mistakes.js";
import type { Breakpoint } from "./terms.js";

/** The largest of some expressions and numbers. */
export const max: Aggregate<Operand, Expression> = (...given: unknown[]) => extremumOf("max", gathered(given, "max"));

/** The smallest of some expressions and numbers. */
export const min: Aggregate<Operand, Expression> = (...given: unknown[]) => extremumOf("min", gathered(given, "min"));

/** The absolute value. */
export function abs(argument: Operand): Expression {
  const expression = operand(argument, "the argument of abs");
  return extremumOf("abs", [expression, expression.times(-1)]);
}

/**
 * The continuous piecewise-linear function through `points`, whose x must rise. Its first and last pieces go on for ever,
 * so bound the argument to keep it between the points.
 */
export function piecewise(argument: Operand, points: Iterable<ArrayLike<number>>): Expression {
  const expression = operand(argument, "the argument of piecewise");
  const given = isIterable(points) ? [...points] : [];
  if (given.length < 2) throw new ModelError("piecewise takes an expression, and a list of two or more [x, y] points");
  const copies = given.map((point, k): Breakpoint => {
    if (point?.length !== 2 || !Number.isFinite(point[0]) || !Number.isFinite(point[1])) {
      throw new ModelError(`point ${k} of piecewise must be [x, y], with two finite numbers`);
    }
    if (k > 0 && point[0] <= given[k - 1][0]) {
      throw new ModelError(`the x of piecewise must rise, but ${point[0]} follows ${given[k - 1][0]}`);
    }
    return [point[0], point[1]];
  });
  const { owner, constant } = expression;
  if (!owner) return operand(interpolated(copies, constant), "piecewise");
  return defined(owner, { kind: "piecewise", operands: [linearOf(expression)], points: copies });
}

function extremumOf(kind: "abs" | "min" | "max", given: readonly unknown[]): Expression {
  if (given.length === 0) throw new ModelError(`${kind} needs at least one operand`);
  const expressions = given.map((each, k) => operand(each, `operand ${k} of ${kind}`));
  const owner = commonOwner(expressions);
  if (owner) return defined(owner, { kind, operands: expressions.map(linearOf) });
  const constants = expressions.map(({ constant }) => constant);
  return operand(extremum(kind, constants), kind);
}
