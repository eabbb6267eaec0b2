// A fresh process loads a package and solves one small MIP. The processes take turns, so that load hits them alike.
import { execFileSync } from "node:child_process";

const RUNS = 15;

const items = [...Array(20).keys()];
const model = {
  maximize: true,
  columns: items.map((j) => ({ cost: 10 + ((37 * j) % 83), upper: 1, integer: true })),
  rows: [17, 29].map((step) => ({ terms: items.map((j) => [j, 5 + ((step * j) % 53)]), upper: 240 })),
};

function run(name) {
  const script = `import { CONTENDERS } from ${JSON.stringify(new URL("contenders.js", import.meta.url))};
    const model = ${JSON.stringify(model)};
    for (const row of model.rows) row.lower = -Infinity;
    const started = performance.now();
    const optimum = (await CONTENDERS.${name}())(model);
    console.log(JSON.stringify({ optimum, inside: performance.now() - started }));`;
  const started = performance.now();
  const printed = execFileSync(process.execPath, ["--input-type=module", "--eval", script]);
  return { ...JSON.parse(printed), whole: performance.now() - started };
}

const runs = Array.from({ length: RUNS }, () => ({ zerogap: run("zerogap"), highs: run("highs") }));
if (runs.some(({ zerogap, highs }) => Math.abs(zerogap.optimum - highs.optimum) > 1e-6)) {
  throw new Error("the optima differ");
}

function summary(measure) {
  const median = (name) => runs.map((pair) => pair[name][measure]).sort((a, b) => a - b)[RUNS >> 1];
  const [zerogap, highs] = [median("zerogap"), median("highs")];
  return { zerogap: Math.round(zerogap), highs: Math.round(highs), ratio: Number((zerogap / highs).toFixed(2)) };
}

console.log(`Median milliseconds of ${RUNS} fresh processes`);
console.table({ "import and solve": summary("inside"), "whole process": summary("whole") });
