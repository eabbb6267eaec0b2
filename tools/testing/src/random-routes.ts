/** Routes from a depot, with the ordering rows of Miller, Tucker and Zemlin, and their optimum by brute force. */
import { createProblem, type Problem } from "@zerogap/model";
import { Random } from "@zerogap/model/internal";

export interface Routes {
  readonly problem: Problem;
  /** Each feasible set of routes, as the values of the arcs' columns, which come first. */
  readonly plans: () => number[][];
}

/** Even seeds give one tour, and odd ones vehicles of a limited load. The rows are lifted for one seed in three. */
export function randomRoutes(seed: number, customers: number): Routes {
  const random = new Random(seed);
  const isTour = seed % 2 === 0;
  const places = Array.from({ length: customers + 1 }, () => [random.integer(0, 50), random.integer(0, 50)]);
  const demand = places.map(() => (isTour ? 1 : random.integer(1, 6)));
  const capacity = isTour ? customers : random.integer(12, 16);
  const arcs = places.flatMap((_, from) => places.flatMap((_, to) => (from === to ? [] : { from, to })));
  const onArcs = (entry: (from: number, to: number) => number, loads = places.slice(1).map(() => 0)): number[] => [
    ...arcs.map(({ from, to }) => entry(from, to)),
    ...loads,
  ];
  const degrees = [...places.keys()].slice(isTour ? 0 : 1).flatMap((place) =>
    [onArcs((from) => Number(from === place)), onArcs((_, to) => Number(to === place))].map((coefficients) => ({
      coefficients,
      lower: 1,
      upper: 1,
    })),
  );
  const ordering = arcs
    .filter(({ from, to }) => from > 0 && to > 0)
    .map(({ from: i, to: j }) => {
      const back = seed % 3 === 0 ? capacity - demand[i] - demand[j] : 0;
      const loads = places.slice(1).map((_, k) => Number(k + 1 === i) - Number(k + 1 === j));
      const entry = (from: number, to: number): number =>
        from === i && to === j ? capacity : from === j && to === i ? back : 0;
      return { coefficients: onArcs(entry, loads), upper: capacity - demand[j] };
    });
  const problem = createProblem({
    cost: onArcs((a, b) => Math.round(Math.hypot(places[a][0] - places[b][0], places[a][1] - places[b][1]))),
    rows: [...degrees, ...ordering],
    colLower: onArcs(() => 0, demand.slice(1)),
    colUpper: onArcs(() => 1, demand.slice(1).fill(capacity)),
    integer: onArcs(() => 1).map(Boolean),
  });
  const plans = (): number[][] =>
    routesThrough([...places.keys()].slice(1), demand, capacity, isTour).map((stops) =>
      arcs.map(({ from, to }) => Number(stops.some((stop, k) => stop === from && stops[k + 1] === to))),
    );
  return { problem, plans };
}

/** Every sequence of stops from the depot, 0, and back to it. */
function routesThrough(customers: number[], demand: number[], capacity: number, isTour: boolean): number[][] {
  const extend = (stops: number[], left: number[], load: number): number[][] => {
    if (left.length === 0) return [[...stops, 0]];
    const onward = left
      .filter((next) => load + demand[next] <= capacity)
      .flatMap((next) => extend([...stops, next], left.toSpliced(left.indexOf(next), 1), load + demand[next]));
    return isTour || load === 0 ? onward : [...onward, ...extend([...stops, 0], left, 0)];
  };
  return extend([0], customers, 0);
}
