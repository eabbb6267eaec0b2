/** Runs one seed again, and prints its model as an LP file with the verdict and the options in comments. */
import { writeModel } from "@zerogap/formats";
import type { Case } from "../models/cases.js";
import { toProblem } from "../models/draft.js";
import type { Peer } from "../oracles/highs.js";
import { type Opinion, plantedOpinion } from "../oracles/opinion.js";
import { describeEdit } from "../variants/edits.js";
import { inUnits } from "../variants/objective-units.js";
import { shrink } from "./shrink.js";
import { attempt, exactFacts, type Finding, judge, judgeSequence, runTrial, type Trial } from "./trial.js";

export function replay(seed: number, peer: Peer | undefined, isShrunk: boolean): string {
  const trial = runTrial(seed, peer);
  if (!isShrunk || trial.finding.verdict === "right") return describe(trial.subject, trial.finding);
  const smallest = smallestCase(trial);
  return describe(smallest, rejudge(smallest));
}

export function smallestCase({ finding, subject, opinions }: Trial): Case {
  return shrink(withWitness(subject, opinions), (smaller) => {
    return faultOf(rejudge(smaller)) === faultOf(finding);
  });
}

/** A finding without its numbers, so that shrinking does not slip from one fault to another. */
function faultOf({ verdict, detail }: Finding): string {
  return `${verdict} ${detail.replace(/^(its twin|solve \d+): /, "").split(/[-\d\n]/)[0]}`;
}

export function rejudge(subject: Case): Finding {
  if (subject.edits) return judgeSequence(subject);
  const { draft } = subject;
  return judge(draft, attempt(subject), exactFacts(draft), [plantedOpinion(draft)]);
}

/** Plants the point that refutes the answer, if there is one, so that shrinking keeps it feasible. */
function withWitness(subject: Case, opinions: readonly Opinion[]): Case {
  for (const { values } of opinions) {
    const columns = subject.draft.columns.map((column, j) => {
      const value = values?.[j] ?? column.planted;
      return { ...column, planted: column.integer ? Math.round(value) : Number(value.toPrecision(12)) };
    });
    const planted = { ...subject, draft: { ...subject.draft, columns } };
    if (rejudge(planted).verdict === "wrong") return planted;
  }
  return subject;
}

function describe({ draft, options, start, work, units, edits = [] }: Case, { verdict, detail }: Finding): string {
  const lazy = draft.rows.flatMap((row, i) => (row.lazy ? [`r${i}`] : []));
  const notes = [
    ...`${verdict}: ${detail}`.split("\n"),
    `options: ${JSON.stringify(options)}`,
    `planted${start ? `, and given as a ${start} start` : ""}: ${draft.columns.map(({ planted }) => planted).join(" ")}`,
    ...(lazy.length > 0 ? [`given lazily: ${lazy.join(" ")}`] : []),
    ...(work ? [`cut short after ${work} units of work`] : []),
    ...(units ? [`judged as (objective - ${units.constant}) / ${units.factor}`] : []),
    ...edits.map((edit, k) => `step ${k + 1}: ${describeEdit(edit)}`),
  ];
  const file = new TextDecoder().decode(
    writeModel(toProblem(units ? inUnits(draft, units) : draft), { format: "lp" }).bytes,
  );
  return notes.map((note) => `\\ ${note}\n`).join("") + file;
}
