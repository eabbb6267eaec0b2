/** The values of options, from their text. Each throws an `InvalidArgumentError` that says what to give. */
import type { Settings } from "@zerogap/solver";
import { describeSettings } from "@zerogap/solver/internal";
import { InvalidArgumentError } from "commander";
import { UserError } from "./terminal.js";

/** For the options of other programs' protocols, which do not pass through the parser that reports such errors. */
export function valueOf<T>(option: string, text: string, parse: (text: string) => T): T {
  try {
    return parse(text);
  } catch (error) {
    if (!(error instanceof InvalidArgumentError)) throw error;
    throw new UserError(`error: "${text}" is not a value for ${option}. ${error.message}`);
  }
}

export function oneOf<Choice extends string>(choices: readonly Choice[]): (text: string) => Choice {
  return (text) => {
    const choice = choices.find((known) => known === text);
    if (choice === undefined) throw new InvalidArgumentError(`Give one of ${choices.join(", ")}.`);
    return choice;
  };
}

export function fileName(text: string): string {
  if (text === "") throw new InvalidArgumentError("Give a file's name.");
  return text;
}

export function nonnegative(text: string): number {
  if (text.trim() === "" || !(Number(text) >= 0)) throw new InvalidArgumentError("Give a number, 0 or more.");
  return Number(text);
}

export function wholeFrom(least: number): (text: string) => number {
  return (text) => {
    if (text.trim() !== "" && Number.isInteger(Number(text)) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`Give a whole number, ${least} or more.`);
  };
}

export function spelling(value: boolean | number): string {
  return value === true ? "on" : value === false ? "off" : String(value);
}

export function addSetting(pair: string, earlier: Settings | undefined): Settings {
  const [name, ...rest] = pair.split("=");
  const setting = describeSettings().find((known) => known.name === name);
  if (!setting) {
    const inGroup = describeSettings().find((known) => known.name.endsWith(`.${name}`));
    const advice = inGroup ? `did you mean "${inGroup.name}"?` : "zerogap help settings lists them.";
    throw new InvalidArgumentError(`There is no setting "${name}"; ${advice}`);
  }
  const value = setting.values.find((allowed) => [spelling(allowed), String(allowed)].includes(rest.join("=")));
  if (value === undefined) {
    throw new InvalidArgumentError(
      `Give ${setting.values.map((allowed) => `${name}=${spelling(allowed)}`).join(" or ")}.`,
    );
  }
  return { ...earlier, [name]: value };
}
