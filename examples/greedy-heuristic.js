// Cover every village with the cheapest set of masts. A heuristic picks masts greedily, in the order that the LP suggests.
import { Model, solve, sum } from "@zerogap/solver";

const villages = Array.from({ length: 31 }, (_, k) => k);
const reach = (mast) => [0, 1, 3, 8, 12].map((step) => (mast + step) % villages.length);
const price = (mast) => 10 + (mast % 4);

const model = new Model();
const build = model.binary("build", villages);
const serving = (village) => villages.filter((mast) => reach(mast).includes(village));
model.add(villages.map((village) => sum(serving(village), (mast) => build(mast)).atLeast(1)));
model.minimize(sum(villages, (mast) => build(mast).times(price(mast))));

function greedy({ value }) {
  const unserved = new Set(villages);
  const plan = new Map(villages.map((mast) => [build(mast), 0]));
  const worth = (mast) =>
    (reach(mast).filter((each) => unserved.has(each)).length * (1 + value(build(mast)))) / price(mast);
  while (unserved.size > 0) {
    const best = villages.reduce((most, mast) => (worth(mast) > worth(most) ? mast : most));
    plan.set(build(best), 1);
    for (const village of reach(best)) unserved.delete(village);
  }
  return plan;
}

const result = solve(model, {
  heuristic: greedy,
  settings: { heuristics: false },
  onProgress: (event) => event.kind === "incumbent" && console.log(`${event.objective} from ${event.source}`),
});
console.log(`${result.status} at ${result.objective}`);
