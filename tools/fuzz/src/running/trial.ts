/** One seed's trial: solve its model, consult the oracles, and give a verdict. */
import { contradiction, inconsistency, leansOnTolerance } from "../checks/claim-check.js";
import { solveExactly } from "../exact/branch-and-bound.js";
import { canEnumerate, enumerate } from "../exact/enumeration.js";
import { combine, type Facts, isComplete, NO_FACTS } from "../exact/facts.js";
import { type Case, generateCase } from "../models/cases.js";
import { Dice } from "../models/dice.js";
import type { Draft } from "../models/draft.js";
import { randomOptions } from "../models/random-options.js";
import type { Peer } from "../oracles/highs.js";
import { isIllPosed, type Opinion, plantedOpinion, settle } from "../oracles/opinion.js";
import { twinOf } from "../oracles/twin.js";
import { type Answer, solveCase } from "./solve-case.js";

/** Worst first. The first three fail a run. */
export const VERDICTS = [
  "wrong",
  "crash",
  "hang",
  "unsettled",
  "illPosed",
  "numerical",
  "unfinished",
  "lenient",
  "right",
] as const;
export type Verdict = (typeof VERDICTS)[number];

export interface Finding {
  readonly verdict: Verdict;
  readonly detail: string;
  readonly status?: string;
  /** Whether exact arithmetic solved the model in full. */
  readonly isExact?: boolean;
}

export interface Trial {
  readonly finding: Finding;
  /** The seed's case, or its twin if that had the worse verdict, with the opinions that it was judged by. */
  readonly subject: Case;
  readonly opinions: readonly Opinion[];
}

/** Models up to this size are solved exactly, for as many entries of the tableau as take some tens of milliseconds. */
const EXACT_COLUMNS = 24;
const EXACT_EFFORT = 2e5;
/** How often `highs` is asked about a model that was, and was not, solved exactly. */
const PEER_SHARE = { exact: 0.005, other: 0.15 };
/** How often the twin of an exactly solved model is solved too. That of any other model always is. */
const TWIN_SHARE = 0.1;

export function isFailure(verdict: Verdict): boolean {
  return VERDICTS.indexOf(verdict) <= VERDICTS.indexOf("hang");
}

export function runTrial(seed: number, peer?: Peer): Trial {
  const dice = Dice.named("oracles", seed);
  const subject = generateCase(seed);
  const answer = attempt(subject);
  const facts = exactFacts(subject.draft);
  const isExact = isComplete(facts);
  const opinions = [plantedOpinion(subject.draft)];
  const second = dice.chance(isExact ? PEER_SHARE.exact : PEER_SHARE.other) && peer?.(subject.draft);
  if (second) opinions.push(second);
  if (isExact && !dice.chance(TWIN_SHARE))
    return { finding: judge(subject.draft, answer, facts, opinions), subject, opinions };

  const { draft, toOriginal, fromOriginal } = twinOf(subject.draft, dice);
  const twin = { draft, options: randomOptions(dice) };
  const twinAnswer = attempt(twin);
  const onTwin = [...opinions, ...opinionsIn(answer)].map((opinion) => mapped(opinion, fromOriginal));
  opinions.push(...opinionsIn(twinAnswer).map((opinion) => mapped(opinion, toOriginal)));
  const own = judge(subject.draft, answer, facts, opinions);
  const other = judge(draft, twinAnswer, isExact ? exactFacts(draft) : NO_FACTS, onTwin);
  if (VERDICTS.indexOf(own.verdict) <= VERDICTS.indexOf(other.verdict)) return { finding: own, subject, opinions };
  return { finding: { ...other, detail: `its twin: ${other.detail}` }, subject: twin, opinions: onTwin };
}

export function attempt(subject: Case): Answer | Error {
  try {
    return solveCase(subject);
  } catch (thrown) {
    return thrown instanceof Error ? thrown : new Error(String(thrown));
  }
}

export function exactFacts(draft: Draft): Facts {
  if (canEnumerate(draft)) return enumerate(draft);
  return draft.columns.length <= EXACT_COLUMNS ? solveExactly(draft, EXACT_EFFORT) : NO_FACTS;
}

export function judge(draft: Draft, answer: Answer | Error, known: Facts, opinions: readonly Opinion[]): Finding {
  if (answer instanceof Error) return { verdict: "crash", detail: answer.stack ?? answer.message };
  const { status } = answer;
  const finding = (verdict: Verdict, detail: string): Finding => ({
    verdict,
    detail,
    status,
    isExact: isComplete(known),
  });
  let fault = inconsistency(draft, answer) ?? contradiction(draft, answer, known);
  let facts = known;
  let isUnsettled = false;
  for (const opinion of opinions) {
    if (fault) break;
    const settlement = settle(draft, answer, opinion);
    if (!settlement) continue;
    facts = combine(facts, settlement.facts);
    isUnsettled ||= settlement.gaveUp && !isComplete(facts);
    fault = contradiction(draft, answer, facts);
  }
  if (fault)
    return finding(!inconsistency(draft, answer) && isIllPosed(draft, answer, facts) ? "illPosed" : "wrong", fault);
  if (status === "workLimit") return finding("hang", `the work limit came after ${answer.nodes} nodes`);
  if (isUnsettled) return finding("unsettled", `${status} is disputed, and exact arithmetic gave up`);
  if (status === "numericalFailure") return finding("numerical", status);
  if (status === "nodeLimit") return finding("unfinished", status);
  const isLenient = leansOnTolerance(draft, answer, facts);
  return isLenient
    ? finding("lenient", `${answer.objective} beats the exact ${facts.floor}`)
    : finding("right", status);
}

function opinionsIn(answer: Answer | Error): Opinion[] {
  return answer instanceof Error ? [] : [answer];
}

function mapped({ status, values }: Opinion, map: (values: ArrayLike<number>) => number[]): Opinion {
  return { status, values: values && map(values) };
}
