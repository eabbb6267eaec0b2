/** Huge finite bounds in place of missing ones, as people write them for "no bound". */
import type { Dice } from "../models/dice.js";
import type { Draft } from "../models/draft.js";

export const NEAREST_FAR_BOUND = 1e9;
/** All are below 1e20, from which a file's bound is infinite. */
const FAR_BOUNDS = [
  ...[NEAREST_FAR_BOUND, 2 ** 31 - 1, 1e10, 1e12, 1e14, 1e16, 1e17, 9e18],
  ...[1e15, Number.MAX_SAFE_INTEGER, 1e18].flatMap((common) => [common, common, common]),
];

/** The result is a model in its own right. If the original is unbounded, its optimum may lie on a far bound. */
export function withFarBounds(original: Draft, dice: Dice): Draft {
  const draft = structuredClone(original);
  const { columns, rows } = draft;
  const hasOpenColumn = columns.some(({ lower, upper }) => upper - lower === Infinity);
  const chosen = hasOpenColumn ? dice.pick([columns, columns, rows, [...columns, ...rows]]) : rows;
  const common = dice.chance(0.8) ? dice.pick(FAR_BOUNDS) : undefined;
  const share = dice.pick([1, 1, 1, 0.6]);
  for (const limits of chosen) {
    const far = common ?? dice.pick(FAR_BOUNDS);
    if (limits.lower === -Infinity && limits.upper > -far && dice.chance(share)) limits.lower = -far;
    if (limits.upper === Infinity && limits.lower < far && dice.chance(share)) limits.upper = far;
  }
  return draft;
}
