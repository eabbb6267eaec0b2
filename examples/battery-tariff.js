// Power costs more in each higher tier, and the day's peak is charged too. A battery moves load between periods.
import { abs, max, Model, piecewise, solve, sum } from "@zerogap/solver";

const demand = [2, 1, 5, 9, 8, 3];
// The cost of a period at 0, 4, 6 and 7 kWh: 10 a kWh, then 20, and 40 from there on.
const tariff = [
  [0, 0],
  [4, 40],
  [6, 80],
  [7, 120],
];

const model = new Model();
const charge = model.continuous("charge", demand.length, { lower: -3, upper: 3 });
const bought = demand.map((load, t) => charge(t).plus(load));
let stored = sum([]);
demand.forEach((_, t) => {
  stored = stored.plus(charge(t));
  model.add([stored.between(0, 5), bought[t].atLeast(0)]);
});
const energy = sum(bought, (amount) => piecewise(amount, tariff));
const wear = sum(charge, (amount) => abs(amount));
model.minimize(sum([energy, max(bought).times(15), wear]));

// All three costs are convex, so this is an LP.
const plan = solve(model);
if (plan.status !== "optimal") throw new Error(plan.status);
console.log(`cost ${plan.objective}, of which energy ${plan.value(energy)}; peak ${plan.value(max(bought))} kWh`);
for (const [t, amount] of plan.value(charge)) console.log(`period ${t}: charge ${amount}`);
