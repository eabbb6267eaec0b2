/** Turns a model's constraints and objectives into linear rows, indicators and helper columns. */
import { INTEGRALITY_TOLERANCE } from "@zerogap/model/internal";
import type { Variable } from "../expression.js";
import { connected, type Formula, formulaOfLiteral, type Statement } from "../formula.js";
import { ModelError } from "../mistakes.js";
import { combination, type Definition, type Linear, opposite, scaled, type Terms, truthOf } from "../terms.js";
import { addExtremum, extremumRange } from "./extremum.js";
import { Formulation, FREE, type HelperColumn, type Range, type Side } from "./formulation.js";
import { enforce } from "./logic.js";
import { addPiecewise, piecewiseRange } from "./piecewise-linear.js";
import { addProduct, productRange } from "./product.js";

export interface Formulated {
  /** One for each statement, and then the helpers. None is soft, or has a formula. */
  readonly rows: readonly Statement[];
  /** By id. */
  readonly columns: ReadonlyMap<number, HelperColumn>;
  /** What the soft constraints cost. */
  readonly penalties: Terms;
}

/** A bound beyond this would only bring rounding errors into the rows. */
const FARTHEST_BOUND = 1e15;

/**
 * `objectives` are each pushed down (1) or up (-1). A formulation that is `relaxable` stays exact when bounds and the limits
 * of the statements' own rows are dropped: it relies on no bound, and a formula's own row is "it holds" >= 1.
 */
export function formulate(
  symbols: readonly (Variable | Definition)[],
  statements: readonly Statement[],
  objectives: readonly (readonly [Terms, Side])[],
  relaxable: boolean,
): Formulated {
  const formulation = new Formulation((id) => id < symbols.length && "operands" in symbols[id]);
  symbols.forEach((symbol, id) => {
    if (symbol.kind === "binary" && !symbol.isRemoved) formulation.binaries.add(id);
    formulation.ranges.push("operands" in symbol ? termRange(formulation, symbol) : variableRange(symbol, relaxable));
  });
  for (const [terms, side] of objectives) formulation.push(terms, side);
  const penalties: Linear[] = [];
  const own = statements.map((statement) => ownRow(formulation, statement, penalties, relaxable));
  // Downwards, so that all the uses of a term are known before it gets its rows.
  for (let id = symbols.length - 1; id >= 0; id--) {
    const symbol = symbols[id];
    if ("operands" in symbol) addTerm(formulation, id, symbol, symbols);
  }
  const { rows, columns, ranges } = formulation;
  // An LP does without implied bounds, which would take over the duals of the user's own.
  const isDiscrete = (each: Variable | Definition): boolean =>
    !("operands" in each) && !each.isRemoved && each.kind !== "continuous";
  if (formulation.binaries.size > 0 || symbols.some(isDiscrete)) {
    for (const [id, { isBinary }] of columns) columns.set(id, { ...ranges[id], isBinary });
  }
  return { rows: own.concat(rows), columns, penalties: combination(penalties) };
}

function variableRange({ kind, lower, upper, isRemoved }: Variable, relaxable: boolean): Range {
  if (isRemoved) return { lower: 0, upper: 0, isIntegral: true };
  const isIntegral = kind !== "continuous" && kind !== "semiContinuous";
  if (relaxable) return kind === "binary" ? { lower: 0, upper: 1, isIntegral } : { ...FREE, isIntegral };
  const outer = (bound: number): number => {
    if (Math.abs(bound) > FARTHEST_BOUND) return Infinity;
    const rounded = isIntegral ? Math.floor(bound + INTEGRALITY_TOLERANCE) : bound;
    return kind.startsWith("semi") ? Math.max(rounded, 0) : rounded;
  };
  return { lower: 0 - outer(-lower), upper: outer(upper), isIntegral };
}

function termRange(formulation: Formulation, definition: Definition): Range {
  const { kind, operands } = definition;
  if (kind === "piecewise") return piecewiseRange(formulation, operands[0], definition.points);
  return kind === "product" ? productRange(formulation, operands) : extremumRange(formulation, kind, operands);
}

function addTerm(
  formulation: Formulation,
  id: number,
  definition: Definition,
  symbols: readonly (Variable | Definition)[],
): void {
  const sides = formulation.sidesOf(id);
  if (sides.length === 0) return;
  formulation.columns.set(id, { ...FREE, isBinary: false });
  const { kind, operands } = definition;
  if (kind === "piecewise") return addPiecewise(formulation, id, operands[0], definition.points, sides);
  if (kind !== "product") return addExtremum(formulation, id, definition, sides);
  const factor = symbols[operands[0].index[0]] as Variable;
  if (factor.kind !== "binary") throw new ModelError(`${factor.name} multiplies an expression, so it must be binary`);
  addProduct(formulation, id, operands, sides);
}

function ownRow(formulation: Formulation, statement: Statement, penalties: Linear[], relaxable: boolean): Statement {
  const { terms, lower, upper, indicator, penalty, formula } = statement;
  if (penalty !== undefined && relaxable) return { terms: combination([]), ...FREE };
  if (formula) return formulaRow(formulation, formula, statement, penalties, relaxable);
  formulation.limit(statement);
  if (penalty === undefined) return statement;
  // lower <= terms + under - over <= upper.
  const signs = [...(lower > -Infinity ? [1] : []), ...(upper < Infinity ? [-1] : [])];
  const slacks = signs.map(() => formulation.addColumn({ lower: 0, upper: Infinity }));
  for (const slack of slacks) penalties.push(scaled(slack, penalty));
  return { terms: combination([{ ...terms, constant: 0 }, ...slacks], [1, ...signs]), lower, upper, indicator };
}

/** Unless it is relaxable, the first of its rows takes a formula's place. */
function formulaRow(
  formulation: Formulation,
  formula: Formula,
  { indicator, penalty }: Statement,
  penalties: Linear[],
  relaxable: boolean,
): Statement {
  const first = formulation.rows.length;
  const holds = relaxable ? formulation.addBinary() : undefined;
  const fails = penalty === undefined ? undefined : formulation.addBinary();
  const excuses = [indicator && opposite(indicator), fails].flatMap((each) => (each ? formulaOfLiteral(each) : []));
  enforce(formulation, connected("or", [...excuses, formula]), holds);
  if (holds) return { terms: truthOf(holds), lower: 1, upper: Infinity };
  if (fails && penalty !== undefined) penalties.push(scaled(truthOf(fails), penalty));
  return formulation.rows.splice(first, 1)[0] ?? { terms: combination([]), lower: 0, upper: Infinity };
}
