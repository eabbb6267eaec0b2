/** Checks the MIPs of a corpus one by one, and prints a line for each, then the totals. */
import { readFileSync } from "node:fs";
import { readModel } from "@zerogap/formats";
import { hasIntegers, hasLogic } from "@zerogap/model/internal";
import { checkModel } from "./check-model.js";
import type { Entry } from "./corpus.js";
import { knownPoint, type PointSource } from "./known-point.js";
import type { Plan } from "./runs.js";

type Print = (line: string) => void;

type Outcome =
  | { readonly kind: "lp" | "skipped" | "error" }
  | { readonly kind: "checked"; readonly runs: number; readonly isWrong: boolean; readonly hasPoint: boolean };

/** Returns whether every model could be read, and none had a fault. */
export async function checkCorpus(
  entries: readonly Entry[],
  plan: Plan,
  source: PointSource,
  print: Print,
): Promise<boolean> {
  const names = { wrong: [] as string[], "without a point": [] as string[], "not checked": [] as string[] };
  let models = 0;
  let runs = 0;
  for (const entry of entries) {
    const outcome = await checkEntry(entry, plan, source, print).catch((thrown: unknown): Outcome => {
      print(`${entry.name}\tERROR: ${thrown instanceof Error ? thrown.message : String(thrown)}`);
      return { kind: "error" };
    });
    if (outcome.kind === "error") names["not checked"].push(entry.name);
    if (outcome.kind !== "checked") continue;
    models++;
    runs += outcome.runs;
    if (outcome.isWrong) names.wrong.push(entry.name);
    if (!outcome.hasPoint) names["without a point"].push(entry.name);
  }
  print(`${models} MIPs, ${runs} runs of presolve`);
  for (const [label, list] of Object.entries(names)) {
    print(`${list.length} ${label}${list.length > 0 ? `: ${list.join(" ")}` : ""}`);
  }
  return names.wrong.length + names["not checked"].length === 0;
}

async function checkEntry(entry: Entry, plan: Plan, source: PointSource, print: Print): Promise<Outcome> {
  const { name, path, status } = entry;
  const { problem } = readModel(readFileSync(path), { fileName: path });
  if (!hasIntegers(problem)) return { kind: "lp" };
  if (status === "infeasible" || hasLogic(problem)) {
    print(`${name}\tskipped: ${status === "infeasible" ? "infeasible" : "presolve takes no logical constraints"}`);
    return { kind: "skipped" };
  }
  const point = await knownPoint(problem, name, source);
  const hasPoint = point !== undefined;
  const subject = { problem, point, isFeasible: hasPoint || status !== "unknown", hasOptimum: status === "optimal" };
  const started = performance.now();
  const { runs, faults } = checkModel(subject, plan);
  const seconds = ((performance.now() - started) / 1000).toFixed(1);
  const verdict = faults.length > 0 ? `WRONG in ${faults.length} of` : "right in";
  print(`${name}\t${verdict} ${runs} runs${hasPoint ? "" : ", without a point"}\t${seconds} s`);
  for (const fault of faults) print(`  ${fault}`);
  return { kind: "checked", runs, isWrong: faults.length > 0, hasPoint };
}
