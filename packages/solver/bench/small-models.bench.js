// Small models in a warm process, building included, beside other packages. Fails if they disagree on an optimum.
// Each package is warmed up and then timed in one stretch, because V8 discards compiled code that lies idle.
import benny from "benny";
import { CONTENDERS } from "./contenders.js";
import { smallModels } from "./small-models.js";

const WARM_UP_MILLISECONDS = 700;
const SAMPLING = { maxTime: 0.3, minSamples: 5, minTime: 0.02, delay: 0 };

const models = smallModels();
const titles = models.map(({ name, columns }) => `${name}, ${columns.length} variables`);
const table = Object.fromEntries([...titles, "geometric mean"].map((title) => [title, {}]));
const optima = [];

for (const [name, load] of Object.entries(CONTENDERS)) {
  const solve = await load();
  models.forEach((model, k) => {
    const end = performance.now() + WARM_UP_MILLISECONDS;
    const optimum = solve(model);
    optima[k] ??= optimum;
    if (!(Math.abs(optimum - optima[k]) <= 1e-4 * Math.abs(optimum))) {
      throw new Error(`${titles[k]}: ${name} found ${optimum}, not ${optima[k]}`);
    }
    while (performance.now() < end) solve(model);
  });
  const cases = models.map((model, k) => benny.add(titles[k], () => void solve(model), SAMPLING));
  const { results } = await benny.suite(name, ...cases);
  const times = results.map(({ details }) => 1000 * details.median);
  const mean = Math.exp(times.reduce((sum, time) => sum + Math.log(time), 0) / times.length);
  Object.values(table).forEach((row, k) => (row[name] = Number((times[k] ?? mean).toPrecision(3))));
}

console.log("\nMedian milliseconds to build and solve");
console.table(table);
