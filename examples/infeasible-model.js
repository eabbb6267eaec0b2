// A plan that cannot work: which rules clash, and what is the least that must give?
import { findConflict, leastRelaxation, Model, solve } from "@zerogap/solver";

const model = new Model();
const tables = model.continuous("tables", { lower: 20 });
const chairs = model.continuous("chairs");
model.add("sets", chairs.atLeast(tables.times(4)));
model.add("wood", tables.times(30).plus(chairs.times(9)).atMost(1900));
model.add("labour", tables.times(4).plus(chairs.times(2.5)).atMost(252));
model.maximize(tables.times(70).plus(chairs.times(29)));

console.log(solve(model).status);
const conflict = findConflict(model);
if (conflict.status !== "infeasible") throw new Error(conflict.status);
for (const { kind, name, side, value } of conflict.limits) {
  console.log(`clash: ${kind} ${name} ${side === "lower" ? ">=" : "<="} ${value}`);
}

// The order for tables is signed, so bounds may not move.
const { changes = [] } = leastRelaxation(model, { weight: ({ kind }) => (kind === "bound" ? Infinity : 1) });
for (const { name, value, relaxed } of changes) console.log(`move ${name} from ${value} to ${relaxed.toFixed(1)}`);
