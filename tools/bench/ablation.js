/** The paper's two experiments. They count work, not seconds, so that they give the same figures on any machine. */
import { branchAndCut } from "@zerogap/branch-and-cut";
import { CUT_FAMILIES, TECHNIQUES } from "@zerogap/branch-and-cut/internal";
import { Budget } from "@zerogap/model";
import { countMore, percentMore } from "./means.js";
import { loadProblem } from "./models.js";

/** A few milliseconds, added to each solve so that trivial ones do not rule the mean. */
const SHIFT_WORK = 1e6;

/** Columns that compare the work without a feature to that with it. */
const worth = (without, present) =>
  [percentMore(without, present), countMore(without, present), countMore(present, without)].join("\t");

function measure(problems, options, limit) {
  const runs = problems.map((problem) => {
    const budget = new Budget({ work: limit });
    const { status } = branchAndCut(problem, { ...options, budget });
    return { solved: status !== "workLimit", work: SHIFT_WORK + Math.min(budget.work, limit) };
  });
  return { solved: runs.filter(({ solved }) => solved).length, work: runs.map(({ work }) => work) };
}

export function eachOff(files, limit) {
  const problems = files.map(loadProblem);
  const defaults = measure(problems, {}, limit);
  console.log(`switched off\tmore work\thelps\thurts\tsolved\nnothing\t\t\t\t${defaults.solved}`);
  const experiments = [
    ...CUT_FAMILIES.map((family) => [`cuts.${family}`, { cuts: { [family]: false } }]),
    ...TECHNIQUES.map((technique) => [technique, { techniques: { [technique]: false } }]),
  ];
  for (const [name, options] of experiments) {
    const { work, solved } = measure(problems, options, limit);
    console.log(`${name}\t${worth(work, defaults.work)}\t${solved}`);
  }
}

export function eachAlone(files, limit) {
  const problems = files.map(loadProblem);
  const none = measure(problems, { techniques: { cuts: false } }, limit);
  console.log(`only family\tspeed-up\thelps\thurts\tsolved\nnone\t\t\t\t${none.solved}`);
  for (const family of CUT_FAMILIES) {
    const cuts = Object.fromEntries(CUT_FAMILIES.map((other) => [other, other === family]));
    const { work, solved } = measure(problems, { cuts }, limit);
    console.log(`${family}\t${worth(none.work, work)}\t${solved}`);
  }
}
