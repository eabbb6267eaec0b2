// The shortest round trip. Rows against subtours are too many to list, so each is added when a candidate breaks it.
import { Model, solve, sum } from "@zerogap/solver";

const cities = [
  [0, 0],
  [10, 2],
  [4, 9],
  [60, 5],
  [68, 12],
  [63, 20],
  [30, 50],
  [38, 58],
  [25, 61],
];
const distance = (a, b) => Math.round(Math.hypot(a[0] - b[0], a[1] - b[1]));
const roads = cities.flatMap((a, k) => cities.slice(k + 1).map((b) => [a, b]));

const model = new Model();
const use = model.binary("use", roads);
const leaving = (group) =>
  sum(
    roads.filter(([a, b]) => group.has(a) !== group.has(b)),
    (road) => use(road),
  );
for (const city of cities) model.add(leaving(new Set([city])).equals(2));
model.minimize(sum(roads, (road) => use(road).times(distance(...road))));

/** The cities of the loop through the first one, in the order of the trip. */
function firstLoop(solution) {
  const used = roads.filter((road) => solution.value(use(road)) === 1);
  const loop = new Set([cities[0]]);
  for (const city of loop) {
    const onward = used.find((road) => road.includes(city) && !road.every((end) => loop.has(end)));
    onward?.forEach((end) => loop.add(end));
  }
  return loop;
}

const tour = solve(model, {
  lazy(candidate) {
    const loop = firstLoop(candidate);
    return loop.size < cities.length ? [leaving(loop).atLeast(2)] : [];
  },
});
if (tour.status !== "optimal") throw new Error(tour.status);
console.log(`length ${tour.objective}`);
console.log([...firstLoop(tour)].map((city) => `(${city})`).join(" "));
