import { Random } from "@zerogap/model/internal";
import { tidy } from "../exact/decimal.js";

/** Random numbers of the kinds that people put in models: short decimals, never 17 digits. */
export class Dice extends Random {
  /** Different names give unrelated streams for one seed. */
  static named(name: string, seed: number): Dice {
    let hash = Math.floor(new Random(seed).next() * 2 ** 32);
    for (let k = 0; k < name.length; k++) hash = Math.imul(hash ^ name.charCodeAt(k), 0x01000193);
    return new Dice(hash);
  }

  chance(probability: number): boolean {
    return this.next() < probability;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.integer(0, choices.length - 1)];
  }

  /** One of the names, each with its share as its probability. Undefined for the share that they leave. */
  byShare<Name extends string>(shares: Readonly<Record<Name, number>>): Name | undefined {
    let rest = this.next();
    return (Object.keys(shares) as Name[]).find((name) => (rest -= shares[name]) < 0);
  }

  /** At most `count` different choices, in random order. */
  sample<T>(choices: readonly T[], count: number): T[] {
    return Array.from(this.permutation(choices.length).subarray(0, count), (k) => choices[k]);
  }

  sign(): number {
    return this.chance(0.5) ? 1 : -1;
  }

  decimal(low: number, high: number, places: number): number {
    const scale = 10 ** places;
    return this.integer(Math.ceil(low * scale), Math.floor(high * scale)) / scale;
  }

  /** A positive number of one or two digits, from 10^low to 10^high. */
  magnitude(low: number, high: number): number {
    return tidy(this.decimal(1, 10, this.integer(0, 1)) * 10 ** this.integer(low, high - 1));
  }
}

export function times<T>(count: number, make: (k: number) => T): T[] {
  return Array.from({ length: count }, (_, k) => make(k));
}
