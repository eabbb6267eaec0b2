// What should a workshop make, and what would more of each resource be worth?
import { Model, solve, sum } from "@zerogap/solver";

const products = [
  { name: "doors", profit: 300, hours: { metal: 1, wood: 0, assembly: 3 } },
  { name: "windows", profit: 500, hours: { metal: 0, wood: 2, assembly: 2 } },
];
const capacity = { metal: 4, wood: 12, assembly: 18 };

const model = new Model();
const make = model.continuous("make", products);
for (const [shop, hours] of Object.entries(capacity)) {
  model.add(shop, sum(products, (product) => make(product).times(product.hours[shop])).atMost(hours));
}
model.maximize(sum(products, (product) => make(product).times(product.profit)));

const plan = solve(model);
if (plan.status !== "optimal") throw new Error(plan.status);
console.log(`profit ${plan.objective}`);
for (const product of products) console.log(`make ${plan.value(make(product))} ${product.name}`);
for (const shop of model.constraints) {
  const { lower, upper } = plan.rhsRange(shop);
  console.log(`an hour of ${shop.name} is worth ${plan.dual(shop)}, from ${lower} to ${upper} hours`);
}

// The next solve starts from the last basis.
model.constraint("assembly").setBounds({ upper: 21 });
console.log(`profit with 21 hours of assembly: ${solve(model).objective}`);
