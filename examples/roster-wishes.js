// The rules of a roster must hold. Wishes may be refused, each at its own price.
import { and, implies, Model, not, or, solve, sum } from "@zerogap/solver";

const staff = ["Ann", "Bo", "Cy"];
const days = ["Thu", "Fri", "Sat", "Sun"];

const model = new Model();
const works = model.binary("works", staff, days);
const load = (person) => sum(days, (day) => works(person, day));
model.add(
  "cover",
  days.map((day) => sum(staff, (person) => works(person, day)).equals(2)),
);
for (const person of staff) model.add(implies(works(person, "Sat"), works(person, "Sun")));

const weekendOff = (person) => not(or(works(person, "Sat"), works(person, "Sun")));
const wishes = [
  model.add("Ann has the weekend off", weekendOff("Ann"), { penalty: 5 }),
  model.add("Bo has the weekend off", weekendOff("Bo"), { penalty: 3 }),
  model.add("Cy works one day", load("Cy").atMost(1), { penalty: 2 }),
  model.add("Bo and Cy are apart on Friday", not(and(works("Bo", "Fri"), works("Cy", "Fri"))), { penalty: 1 }),
];

const roster = solve(model);
if (roster.status !== "optimal") throw new Error(roster.status);
console.log(`penalty ${roster.objective}`);
for (const wish of wishes)
  if (roster.shortfall(wish) > 0) console.log(`${wish.name}: short by ${roster.shortfall(wish)}`);
for (const person of staff)
  console.log(`${person}: ${days.filter((day) => roster.value(works(person, day))).join(" ")}`);
