import { CUT_FAMILIES, CutGenerator } from "@zerogap/cuts";
import { createProblem } from "@zerogap/model";
import { Random } from "@zerogap/model/internal";
import { Domain, probe } from "@zerogap/propagation";
import { Simplex } from "@zerogap/simplex";
import benny from "benny";

const ITEMS = 20;
const PERIODS = 12;
const SLOTS = ITEMS * PERIODS;
const random = new Random(1);

// Capacitated lot-sizing. The columns are production, stock and set-ups, each by item and period.
const byKind = (production, stock, setUp) => [production, stock, setUp].flatMap((entry) => Array(SLOTS).fill(entry));
const rowOf = (terms) => Object.assign(byKind(0, 0, 0), terms);
const rows = [];
for (let slot = 0; slot < SLOTS; slot++) {
  const demand = random.integer(10, 90);
  const carried = slot % PERIODS === 0 ? {} : { [SLOTS + slot - 1]: 1 };
  rows.push({ coefficients: rowOf({ [slot]: 1, [SLOTS + slot]: -1, ...carried }), lower: demand, upper: demand });
  rows.push({ coefficients: rowOf({ [slot]: 1, [2 * SLOTS + slot]: -500 }), upper: 0 });
}
for (let period = 0; period < PERIODS; period++) {
  const coefficients = byKind(1, 0, 0).map((entry, j) => (j % PERIODS === period ? entry : 0));
  rows.push({ coefficients, upper: 70 * ITEMS });
}
const problem = createProblem({
  cost: byKind(0, 1, 200),
  rows,
  colUpper: byKind(Infinity, Infinity, 1),
  integer: byKind(false, false, true),
});
const domain = new Domain(problem);
probe(domain);
const lp = new Simplex({ ...problem, colLower: domain.globalLower, colUpper: domain.globalUpper });
lp.solve();

const only = (family) => Object.fromEntries(CUT_FAMILIES.map((other) => [other, other === family]));

await benny.suite(
  `set-up and a first round on lot-sizing with ${rows.length} rows`,
  benny.add("all families", () => new CutGenerator(domain).separate(lp, [])),
  ...["flowCover", "mir", "network", "gomory"].map((family) =>
    benny.add(family, () => new CutGenerator(domain, { switches: only(family) }).separate(lp, [])),
  ),
  benny.cycle(),
);
