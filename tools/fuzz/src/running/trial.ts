/** One seed's trial: solve its model, consult the oracles, and give a verdict. */
import { contradiction, inconsistency, leansOnTolerance } from "../checks/claim-check.js";
import { solveExactly } from "../exact/branch-and-bound.js";
import { canEnumerate, enumerate } from "../exact/enumeration.js";
import { floorOfBounds } from "../exact/evaluation.js";
import { combine, type Facts, isComplete, NO_FACTS } from "../exact/facts.js";
import { type Case, generateCase } from "../models/cases.js";
import { Dice } from "../models/dice.js";
import type { Draft } from "../models/draft.js";
import { randomOptions } from "../models/random-options.js";
import type { Peer } from "../oracles/highs.js";
import { isIllPosed, type Opinion, plantedOpinion, settle } from "../oracles/opinion.js";
import { twinOf } from "../oracles/twin.js";
import { kindOf, type Variant, variantOf } from "../variants/kinds.js";
import { type Answer, solveCase } from "./solve-case.js";
import { solveSequence } from "./solve-sequence.js";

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

const NO_SOLVE: Finding = { verdict: "right", detail: "nothing is solved" };

export function isFailure(verdict: Verdict): boolean {
  return VERDICTS.indexOf(verdict) <= VERDICTS.indexOf("hang");
}

export function runTrial(seed: number, peer?: Peer): Trial {
  const original = generateCase(seed);
  const kind = kindOf(seed);
  // The peer has no work limit, so it is spared the models that need one.
  if (kind === "plain") return plainTrial(original, Dice.named("oracles", seed), original.work ? undefined : peer);
  const variant = variantOf(original, kind, seed);
  const { subject } = variant;
  return subject.edits ? { finding: judgeSequence(subject), subject, opinions: [] } : twinTrial(original, variant);
}

function plainTrial(subject: Case, dice: Dice, peer: Peer | undefined): Trial {
  const answer = attempt(subject);
  const facts = exactFacts(subject.draft);
  const isExact = isComplete(facts);
  const opinions = [plantedOpinion(subject.draft)];
  const second = dice.chance(isExact ? PEER_SHARE.exact : PEER_SHARE.other) && peer?.(subject.draft);
  if (second) opinions.push(second);
  if (isExact && !dice.chance(TWIN_SHARE))
    return { finding: judge(subject.draft, answer, facts, opinions), subject, opinions };

  const { draft, toOriginal, fromOriginal } = twinOf(subject.draft, dice);
  const twin = { draft, options: randomOptions(dice), work: subject.work };
  const twinAnswer = attempt(twin);
  const onTwin = [...opinions, ...opinionsIn(answer)].map((opinion) => mapped(opinion, fromOriginal));
  opinions.push(...opinionsIn(twinAnswer).map((opinion) => mapped(opinion, toOriginal)));
  const own = judge(subject.draft, answer, facts, opinions);
  const other = judge(draft, twinAnswer, isExact ? exactFacts(draft) : NO_FACTS, onTwin);
  if (!isWorse(other, own)) return { finding: own, subject, opinions };
  return { finding: { ...other, detail: `its twin: ${other.detail}` }, subject: twin, opinions: onTwin };
}

/** Where exact arithmetic does not solve the twin, the answer for the original is an opinion on it. */
function twinTrial(original: Case, { subject, extend = Array.from<number> }: Variant): Trial {
  const { draft } = subject;
  const facts = exactFacts(draft);
  const opinions = [plantedOpinion(draft)];
  for (const { status, values } of isComplete(facts) ? [] : opinionsIn(attempt(original))) {
    // A far bound may end the original's ray, so only a twin of the objective inherits "unbounded".
    opinions.push(mapped({ status: status === "unbounded" && !subject.units ? "feasible" : status, values }, extend));
  }
  return { finding: judge(draft, attempt(subject), facts, opinions), subject, opinions };
}

/** The worst finding of a sequence's solves. Each is judged like a fresh model, whose answer is also an opinion. */
export function judgeSequence(subject: Case, solveAll = solveSequence): Finding {
  const stages = caught(() => solveAll(subject));
  if (stages instanceof Error) return judge(subject.draft, stages, NO_FACTS, []);
  const findings = stages.map(({ draft, answer }, k): Finding => {
    const facts = exactFacts(draft);
    const fresh = isComplete(facts) ? [] : opinionsIn(attempt({ draft, options: subject.options }));
    const finding = judge(draft, answer, facts, [plantedOpinion(draft), ...fresh]);
    return { ...finding, detail: `solve ${k + 1}: ${finding.detail}` };
  });
  const worst = findings.reduce((kept, each) => (isWorse(each, kept) ? each : kept), findings.at(-1) ?? NO_SOLVE);
  return { ...worst, isExact: findings.every(({ isExact }) => isExact) };
}

function isWorse(finding: Finding, other: Finding): boolean {
  return VERDICTS.indexOf(finding.verdict) < VERDICTS.indexOf(other.verdict);
}

export function attempt(subject: Case): Answer | Error {
  return caught(() => solveCase(subject));
}

function caught<T>(task: () => T): T | Error {
  try {
    return task();
  } catch (thrown) {
    return thrown instanceof Error ? thrown : new Error(String(thrown));
  }
}

export function exactFacts(draft: Draft): Facts {
  if (canEnumerate(draft)) return enumerate(draft);
  const facts = draft.columns.length <= EXACT_COLUMNS ? solveExactly(draft, EXACT_EFFORT) : NO_FACTS;
  return { ...facts, floor: Math.max(facts.floor, floorOfBounds(draft)) };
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
  if (status === "nodeLimit" || status === "cutShort") return finding("unfinished", status);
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
