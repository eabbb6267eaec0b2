// Small models in a warm process, building included, beside other packages. Fails if they disagree on an optimum.
import benny from "benny";
import { CONTENDERS } from "./contenders.js";
import { smallModels } from "./small-models.js";

/** For each model and package. All of it comes first, since V8 takes seconds to compile a whole solver. */
const WARM_UP_MILLISECONDS = 700;
const SAMPLING = { maxTime: 0.3, minSamples: 5, minTime: 0.02, delay: 0 };

const names = Object.keys(CONTENDERS);
const solvers = await Promise.all(names.map((name) => CONTENDERS[name]()));
const table = {};

const models = smallModels();
for (const solve of solvers) {
  for (const model of models) {
    for (const end = performance.now() + WARM_UP_MILLISECONDS; performance.now() < end;) solve(model);
  }
}

for (const model of models) {
  const title = `${model.name}, ${model.columns.length} variables`;
  const optima = solvers.map((solve) => solve(model));
  if (!optima.every((optimum) => Math.abs(optimum - optima[0]) <= 1e-4 * Math.abs(optima[0]))) {
    throw new Error(`${title}: ${names.join(", ")} found ${optima.join(", ")}`);
  }
  const cases = solvers.map((solve, k) => benny.add(names[k], () => void solve(model), SAMPLING));
  const { results } = await benny.suite(title, ...cases);
  table[title] = results.map(({ details }) => 1000 * details.median);
}

const rows = Object.values(table);
table["geometric mean"] = names.map((_, k) =>
  Math.exp(rows.reduce((sum, row) => sum + Math.log(row[k]), 0) / rows.length),
);
const labelled = (times) => Object.fromEntries(times.map((time, k) => [names[k], Number(time.toPrecision(3))]));
console.log("\nMedian milliseconds to build and solve");
console.table(Object.fromEntries(Object.entries(table).map(([title, times]) => [title, labelled(times)])));
