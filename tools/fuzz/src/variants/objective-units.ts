/** The solver is given factor * objective + constant. Its answer is converted back, and judged without either. */
import type { Claim, Point } from "../checks/claim-check.js";
import { objectiveFault } from "../checks/point-check.js";
import { exactDot } from "../exact/decimal.js";
import { exactObjective } from "../exact/evaluation.js";
import type { Dice } from "../models/dice.js";
import type { Draft } from "../models/draft.js";

export interface ObjectiveUnits {
  /** Positive. */
  readonly factor: number;
  readonly constant: number;
  /** The total size of the draft's own costs that cancel, whose rounding a reported sum carries like a constant's. */
  readonly cancelling: number;
}

export const SAME_UNITS: ObjectiveUnits = { factor: 1, constant: 0, cancelling: 0 };

const FACTORS = [1e-9, 1e-9, 1e-9, 1e9, 1e9, 1e9, 1e-12, 3e-8, 1e-6, 7e5];
/** Costs stay far from 1e20, which stands for infinity. */
const LARGEST_COST = 1e16;
const CONSTANT = 1e12;
/** The relative rounding error that a few additions leave. */
const FEW_ULPS = 4 * Number.EPSILON;

export function scaledCosts({ columns }: Draft, dice: Dice): ObjectiveUnits {
  const fits = (factor: number): boolean => columns.every(({ cost }) => Math.abs(cost) * factor <= LARGEST_COST);
  return { ...SAME_UNITS, factor: dice.pick(FACTORS.filter(fits)) };
}

export function largeConstant(dice: Dice): ObjectiveUnits {
  return { ...SAME_UNITS, constant: dice.sign() * CONSTANT };
}

/** The model as the solver gets it. */
export function inUnits(draft: Draft, { factor, constant }: ObjectiveUnits): Draft {
  const columns = draft.columns.map((column) => ({ ...column, cost: exactDot([[column.cost, factor]]) }));
  return { ...draft, columns, offset: draft.offset * factor + constant };
}

/**
 * The claim in the draft's own units. An objective that is its point's, up to rounding, is recomputed from the point.
 * Any other is left as it is, for the point check to reject.
 */
export function fromUnits(draft: Draft, { factor, constant, cancelling }: ObjectiveUnits, claim: Claim): Claim {
  const rounding = FEW_ULPS * (Math.abs(constant) / factor + cancelling);
  const converted = (value: number): number => (value - constant) / factor;
  const recomputed = ({ values, objective }: Point): Point => {
    const isOwn = objectiveFault(draft, values, converted(objective), rounding) === undefined;
    const isFinite = Array.from(values).every(Number.isFinite);
    return { values, objective: isOwn && isFinite ? exactObjective(draft, values) : converted(objective) };
  };
  const { values, objective, bound, solutions } = claim;
  return {
    ...claim,
    ...(values && objective !== undefined && recomputed({ values, objective })),
    bound: bound === undefined ? undefined : converted(bound),
    solutions: solutions?.map(recomputed),
    boundRounding: rounding,
  };
}
