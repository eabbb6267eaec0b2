/** The values of options, from their text. Each throws an `InvalidArgumentError` that says what to give. */
import { readFileSync } from "node:fs";
import type { Settings } from "@zerogap/solver";
import { describeSettings } from "@zerogap/solver/internal";
import { InvalidArgumentError } from "commander";

export function numberFrom(least: number, most = Infinity): (text: string) => number {
  return (text) => {
    if (text.trim() !== "" && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(
      `Give a number, ${most < Infinity ? `from ${least} to ${most}` : `${least} or more`}.`,
    );
  };
}

export function wholeFrom(least: number): (text: string) => number {
  return (text) => {
    if (text.trim() !== "" && Number.isInteger(Number(text)) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`Give a whole number, ${least} or more.`);
  };
}

export function fileText(file: string): string {
  try {
    return readFileSync(file, "utf8");
  } catch (error) {
    throw new InvalidArgumentError(`It cannot be read (${(error as NodeJS.ErrnoException).code}).`);
  }
}

export function addSetting(pair: string, earlier: Settings | undefined): Settings {
  const [name, ...rest] = pair.split("=");
  const setting = describeSettings().find((known) => known.name === name);
  if (!setting) throw new InvalidArgumentError(`There is no setting "${name}"; zerogap help settings lists them.`);
  const spell = (value: boolean | number): string => (value === true ? "on" : value === false ? "off" : String(value));
  const value = setting.values.find((allowed) => [spell(allowed), String(allowed)].includes(rest.join("=")));
  if (value === undefined) throw new InvalidArgumentError(`Give one of ${setting.values.map(spell).join(", ")}.`);
  return { ...earlier, [name]: value };
}
