/** The nonzeros that each presolve leaves, and the seconds that it takes. */
import { presolve } from "@zerogap/presolve";
import loadHighs from "highs";
import { highsModel } from "./highs-model.js";
import { shiftedMean } from "./means.js";
import { loadProblem, modelName } from "./models.js";

const SHIFT_NONZEROS = 10;

function timed(action) {
  const started = performance.now();
  const result = action();
  return { result, seconds: (performance.now() - started) / 1000 };
}

export async function comparePresolve(files) {
  const highs = await loadHighs();
  console.log("model\tnonzeros\thighs\tseconds\thighs");
  const ratios = files.map((file) => {
    const problem = loadProblem(file);
    const ours = timed(() => presolve(problem));
    const model = highsModel(highs, file);
    const theirs = timed(() => model.presolve());
    const left = [ours.result.problem?.matrix.start.at(-1) ?? 0, model.getPresolvedLp().matrix.values.length];
    model.dispose();
    console.log([modelName(file), ...left, ours.seconds.toFixed(2), theirs.seconds.toFixed(2)].join("\t"));
    return (left[0] + SHIFT_NONZEROS) / (left[1] + SHIFT_NONZEROS);
  });
  console.log(`nonzeros left, ours over highs: ${shiftedMean(ratios, 0).toFixed(2)}`);
}
