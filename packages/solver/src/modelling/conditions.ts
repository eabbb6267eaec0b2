/** Conditions made of others, and the global constraints of scheduling and routing. */
import { type Aggregate, gathered } from "./arguments.js";
import { commonOwner, Condition, type Expression, linearOf, type Operand, operand, Variable } from "./expression.js";
import { comparison, connected, type Formula, formulaOfLiteral, negation } from "./formula.js";
import { ModelError, shown } from "./mistakes.js";
import { combination } from "./terms.js";

/** A condition, or a binary variable, which is true at 1. */
export type Proposition = Condition | Variable;

/** It occupies the time from `start` to `start` + `duration`. */
export interface Task {
  readonly start: Operand;
  readonly duration: Operand;
  /** The task takes place only if this binary variable is 1. Default: always. */
  readonly when?: Variable;
}

/** A step in one direction between two nodes, which are compared as the keys of a `Map` are. */
export interface Arc {
  readonly from: unknown;
  readonly to: unknown;
  /** The binary variable that is 1 if the tour takes this arc. */
  readonly when: Variable;
}

/** All of them hold. */
export const and: Aggregate<Proposition, Condition> = (...given: unknown[]) => connect("and", gathered(given, "and"));

/** At least one of them holds. */
export const or: Aggregate<Proposition, Condition> = (...given: unknown[]) => connect("or", gathered(given, "or"));

/** It does not hold. A comparison of continuous quantities must then fail by at least 1e-4. */
export function not(proposition: Proposition): Condition {
  const condition = conditionOf(proposition, "the argument of not");
  return compound([condition.expression], negation(condition.toFormula()));
}

/** If the premise holds, so does the conclusion. The same as `or(not(premise), conclusion)`. */
export function implies(premise: Proposition, conclusion: Proposition): Condition {
  return or(not(conditionOf(premise, "the premise of implies")), conditionOf(conclusion, "the conclusion of implies"));
}

/** No two of them have the same value. */
export const allDifferent: Aggregate<Operand, Condition> = (...given: unknown[]) => {
  const expressions = gathered(given, "allDifferent").map((each, k) => operand(each, `operand ${k} of allDifferent`));
  return compound(expressions, { kind: "allDifferent", operands: expressions.map(linearOf) });
};

/** Of any two tasks, one ends by the time that the other starts. */
export const noOverlap: Aggregate<Task, Condition> = (...given: unknown[]) => {
  const used: Expression[] = [];
  const tasks = gathered(given, "noOverlap").map((task, k) => {
    const what = `task ${k} of noOverlap`;
    const fields = fieldsOf<Task>(task, what, "start and duration");
    const start = operand(fields.start, `the start of ${what}`);
    const duration = operand(fields.duration, `the duration of ${what}`);
    const when = fields.when === undefined ? [] : [binary(fields.when, `"when" of ${what}`)];
    used.push(start, duration, ...when);
    const absent = when.map(({ id }) => formulaOfLiteral({ id, value: 0 }));
    return { start: linearOf(start), duration: linearOf(duration), absent };
  });
  type Timed = (typeof tasks)[number];
  const precedes = (a: Timed, b: Timed): Formula =>
    comparison(combination([a.start, a.duration, b.start], [1, 1, -1]), -Infinity, 0);
  const pairs = tasks.flatMap((b, k) =>
    tasks.slice(0, k).map((a) => connected("or", [...a.absent, ...b.absent, precedes(a, b), precedes(b, a)])),
  );
  return compound(used, connected("and", pairs));
};

/** The arcs that are taken form one directed cycle, which visits every node of any arc once. */
export const tour: Aggregate<Arc, Condition> = (...given: unknown[]) => {
  const nodes = new Map<unknown, number>();
  const numberOf = (node: unknown): number => nodes.get(node) ?? nodes.set(node, nodes.size).size - 1;
  const used: Variable[] = [];
  const arcs = gathered(given, "tour").map((arc, k) => {
    const what = `arc ${k} of tour`;
    const { from, to, when } = fieldsOf<Arc>(arc, what, "from, to and when");
    if (from === undefined || to === undefined) throw new ModelError(`${what} needs from, to and when`);
    used.push(binary(when, `"when" of ${what}`));
    return { from: numberOf(from), to: numberOf(to), id: used[k].id };
  });
  return compound(used, { kind: "tour", nodes: nodes.size, arcs });
};

function connect(kind: "and" | "or", given: readonly unknown[]): Condition {
  const conditions = given.map((each, k) => conditionOf(each, `operand ${k} of ${kind}`));
  const parts = conditions.map((condition) => condition.toFormula());
  const expressions = conditions.map(({ expression }) => expression);
  return compound(expressions, connected(kind, parts));
}

function compound(mentioned: readonly Expression[], formula: Formula): Condition {
  const owner = commonOwner(mentioned);
  return new Condition(mentioned.find((each) => each.owner === owner) ?? operand(0, ""), 1, 1, formula);
}

function conditionOf(proposition: unknown, where: string): Condition {
  if (proposition instanceof Condition) return proposition;
  return binary(proposition, where, "a condition or ").atLeast(1);
}

function binary(given: unknown, where: string, alternative = ""): Variable {
  if (given instanceof Variable && given.kind === "binary") return given;
  const what = given instanceof Variable ? `${given.name}, which is ${given.kind}` : shown(given);
  throw new ModelError(`${where} must be ${alternative}a binary variable, not ${what}`);
}

function fieldsOf<Fields>(given: unknown, what: string, keys: string): Partial<Fields> {
  if (typeof given === "object" && given !== null && !Array.isArray(given)) return given;
  throw new ModelError(`${what} must be an object with ${keys}, not ${shown(given)}`);
}
