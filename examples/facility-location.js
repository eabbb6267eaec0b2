// Which warehouses should open? An open one has a fixed cost and a capacity. The runner-up plans are listed too.
import { Model, solve, sum } from "@zerogap/solver";

const sites = [
  { name: "north", rent: 400, capacity: 70, freight: { a: 2, b: 5, c: 9 } },
  { name: "centre", rent: 700, capacity: 120, freight: { a: 4, b: 3, c: 4 } },
  { name: "south", rent: 300, capacity: 70, freight: { a: 9, b: 6, c: 2 } },
];
const demand = { a: 40, b: 30, c: 50 };
const towns = Object.keys(demand);

const model = new Model();
const open = model.binary("open", sites);
const ship = model.continuous("ship", sites, towns, { upper: (site, town) => demand[town] });

for (const town of towns) model.add(`serve_${town}`, sum(sites, (site) => ship(site, town)).equals(demand[town]));
for (const site of sites) {
  model.add(`capacity_${site.name}`, sum(towns, (town) => ship(site, town)).atMost(open(site).times(site.capacity)));
}
const rent = sum(sites, (site) => open(site).times(site.rent));
const freight = sum(sites, (site) => sum(towns, (town) => ship(site, town).times(site.freight[town])));
model.minimize(rent.plus(freight));

const result = solve(model, { solutions: 3 });
if (result.status !== "optimal") throw new Error(result.status);
for (const plan of result.solutions ?? []) {
  const chosen = sites.filter((site) => plan.value(open(site)) === 1).map((site) => site.name);
  console.log(`${chosen.join(" and ")}: ${plan.objective.toFixed(0)}, of which rent ${plan.value(rent)}`);
}
