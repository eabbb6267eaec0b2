import type { Random } from "@zerogap/model/internal";

export const FUZZ_RUNS = Number(process.env.FUZZ_RUNS ?? 2000);

const FRAGMENTS = [
  ..."\n\n\n  \t\r:+-<>=*[]\\$,.'\0\xff\x80",
  ...(
    "1e999 -1e30 inf -inf 0 1e308 x r obj __proto__ free end st bin gen bounds -> <= >= ROWS COLUMNS RHS RANGES " +
    "BOUNDS OBJNAME OBJSENSE ENDATA 'MARKER' N E FR UP BV SC SOS S2 IF 0.30000000000000000001"
  ).split(" "),
  "\n\\ same row\n",
];

/** Deletes, replaces, inserts and copies words and lines. */
export function mutate(text: string, random: Random): string {
  let mutant = text;
  for (let edits = random.integer(1, 3); edits > 0; edits--) {
    const byLine = random.next() < 0.3;
    const parts = mutant.split(byLine ? /(?<=\n)/ : /(\s+)/);
    const pick = (from: readonly string[]) => from[random.integer(0, from.length - 1)];
    const inserted = random.next() < 0.2 ? "" : pick(byLine || random.next() < 0.3 ? parts : FRAGMENTS);
    parts.splice(random.integer(0, parts.length), random.integer(0, 1), inserted);
    mutant = parts.join("");
  }
  return mutant;
}
