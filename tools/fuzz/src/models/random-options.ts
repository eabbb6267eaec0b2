import type { Settings, SolveOptions } from "@zerogap/solver";
import { describeSettings, METHODS } from "@zerogap/solver/internal";
import { Dice } from "./dice.js";

/** This switch solves a tiny model before most of the solver has seen it, so it is mostly off. */
const SHORTCUT = "quickStart";
const SHORTCUT_OFF = 0.75;
/** Without this switch a tiny model is solved before clause learning has had a turn. */
const LEAD = "clauseLearningFirst";
const LEAD_ON = 0.25;

export function randomOptions(dice: Dice): SolveOptions {
  return {
    method: dice.chance(0.4) ? "auto" : dice.pick(METHODS),
    seed: dice.integer(0, 999),
    ...(dice.chance(0.4) && { gap: dice.pick([0, 0, 0, 0.02]) }),
    ...(dice.chance(0.03) && { solutions: dice.integer(2, 4) }),
    settings: randomSettings(dice),
  };
}

/** Each switch has its own stream of numbers, so that a new switch leaves a seed's other switches as they were. */
function randomSettings(dice: Dice): Settings {
  const share = dice.pick([0, 0, 0.1, 0.3, 0.6, 1]);
  const salt = dice.integer(0, 2 ** 30);
  const entries = describeSettings().flatMap(({ name, values }) => {
    const own = Dice.named(name, salt);
    if (name === SHORTCUT) return own.chance(SHORTCUT_OFF) ? [[name, false]] : [];
    if (name === LEAD) return own.chance(LEAD_ON) ? [[name, true]] : [];
    return own.chance(share) ? [[name, own.pick(values)]] : [];
  });
  return Object.fromEntries(entries) as Settings;
}
