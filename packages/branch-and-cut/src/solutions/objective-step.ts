/** The objective values that solutions can have: offset + k step. With step 0, any. */
export interface ObjectiveStep {
  readonly offset: number;
  readonly step: number;
}

export const NO_STEP: ObjectiveStep = { offset: 0, step: 0 };

/** The share of a step that is left as a margin, since neither the step nor an implied integer is exact. */
const STEP_MARGIN = 1e-3;

export function stepMargin({ step }: ObjectiveStep, tolerance: number): number {
  return STEP_MARGIN * step + tolerance;
}

/** The next attainable value, unless `bound` is within `margin` above one. */
export function roundedUp({ offset, step }: ObjectiveStep, bound: number, margin: number): number {
  if (step === 0 || !Number.isFinite(bound)) return bound;
  return Math.max(bound, offset + step * Math.ceil((bound - margin - offset) / step));
}

/** The last attainable value that is at most `limit`. Needs a step. */
export function roundedDown({ offset, step }: ObjectiveStep, limit: number): number {
  return offset + step * Math.floor((limit - offset) / step + STEP_MARGIN / 2);
}
