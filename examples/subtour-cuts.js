// The shortest round trip through 100 cities. A separator finds the rows against subtours by minimum cuts, also while the
// roads are used fractionally.
import { Model, solve, sum } from "@zerogap/solver";

let state = 2024;
const random = () => (state = (48271 * state) % 2147483647) % 1000;
const cities = Array.from({ length: 100 }, () => [random(), random()]);
const roads = cities.flatMap((_, a) => cities.slice(0, a).map((_, b) => [a, b]));
const length = (road) => Math.round(Math.hypot(...[0, 1].map((axis) => cities[road[0]][axis] - cities[road[1]][axis])));

const model = new Model();
const use = model.binary("use", roads);
const total = (isCounted) => sum(roads.filter(isCounted), (road) => use(road));
model.add(cities.map((_, city) => total((road) => road.includes(city)).equals(2)));
model.minimize(sum(roads, (road) => use(road).times(length(road))));

/** Stoer and Wagner's minimum cut. Each phase gives a group of cities, and the weight of the roads that leave it. */
function* phaseCuts(weight) {
  const groups = cities.map((_, city) => [city]);
  const left = new Set(cities.keys());
  while (left.size > 1) {
    const pull = new Map([...left].map((city) => [city, 0]));
    let [previous, last, cut] = [0, 0, 0];
    while (pull.size > 0) {
      [previous, cut] = [last, -1];
      for (const [city, amount] of pull) if (amount > cut) [last, cut] = [city, amount];
      pull.delete(last);
      for (const [city, amount] of pull) pull.set(city, amount + weight[last][city]);
    }
    yield { group: new Set(groups[last]), cut };
    groups[previous].push(...groups[last]);
    left.delete(last);
    for (const city of left) weight[previous][city] = weight[city][previous] += weight[last][city];
  }
}

function subtours({ value }) {
  const weight = cities.map(() => cities.map(() => 0));
  for (const [[a, b], used] of value(use)) weight[a][b] = weight[b][a] = used;
  const loops = [...phaseCuts(weight)].filter(({ cut }) => cut < 1.99);
  // A trip uses fewer roads within a group than it has cities. The smaller side gives the shorter row.
  return loops.map(({ group }) => {
    const isInside = (city) => group.has(city) === 2 * group.size <= cities.length;
    return total((road) => road.every(isInside)).atMost(Math.min(group.size, cities.length - group.size) - 1);
  });
}

const trip = solve(model, { separator: subtours, gap: 0 });
if (trip.status !== "optimal") throw new Error(trip.status);
console.log(`length ${trip.objective}, proven in ${trip.nodes} nodes and ${trip.seconds.toFixed(1)} s`);
console.log(
  trip
    .value(use)
    .flatMap(([road, used]) => (used ? road.join("-") : []))
    .join(" "),
);
