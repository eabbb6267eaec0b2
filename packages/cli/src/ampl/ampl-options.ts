/** The options of AMPL's protocol, as the command's flags. */
import { describeSettings, METHODS } from "@zerogap/solver/internal";
import type { Flags } from "../arguments.js";
import { addSetting, nonnegative, oneOf, valueOf, wholeFrom } from "../option-values.js";
import { UserError } from "../terminal.js";

const OPTIONS: Readonly<Record<string, (text: string) => Flags>> = {
  time_limit: (text) => ({ timeLimit: nonnegative(text) }),
  gap: (text) => ({ gap: nonnegative(text) }),
  absolute_gap: (text) => ({ absoluteGap: nonnegative(text) }),
  node_limit: (text) => ({ nodeLimit: wholeFrom(0)(text) }),
  memory_limit: (text) => ({ memoryLimit: nonnegative(text) }),
  threads: (text) => ({ threads: wholeFrom(1)(text) }),
  method: (text) => ({ method: oneOf(METHODS)(text) }),
  seed: (text) => ({ seed: wholeFrom(0)(text) }),
  outlev: (text) => ({ quiet: wholeFrom(0)(text) === 0 }),
  // It asks for the .sol file, which is always written.
  wantsol: () => ({}),
};

/** So that timelimit, timeLimit and time-limit are time_limit. */
const simplified = (key: string): string => key.toLowerCase().replace(/[-_]/g, "");

/** `text` has `key=value` or `key value`, any number of times. A later value overrides an earlier one. */
export function amplFlags(text: string): Flags {
  const words = text.split(/[\s="']+/).filter((word) => word !== "");
  let flags: Flags = {};
  for (let k = 0; k < words.length; k += 2) {
    const [key, value = ""] = words.slice(k, k + 2);
    const option = Object.keys(OPTIONS).find((known) => simplified(known) === simplified(key));
    const { set } = flags;
    if (option) flags = { ...flags, ...valueOf(key, value, OPTIONS[option]) };
    else if (describeSettings().some(({ name }) => name === key)) {
      flags = { ...flags, set: valueOf(key, value, (given) => addSetting(`${key}=${given}`, set)) };
    } else
      throw new UserError(`error: there is no option "${key}"; use ${Object.keys(OPTIONS).join(", ")} or a setting`);
  }
  return flags;
}
