/**
 * Ruin and recreate under simulated annealing, after Christiaens and Vanden Berghe: strings of stops near a random one are
 * taken out of their routes, and put back one by one where they cost least, but for a few places that are overlooked.
 */
import type { Budget } from "@zerogap/model";
import type { Random } from "@zerogap/model/internal";
import type { RoadMap } from "./road-map.js";
import { Route } from "./route.js";

const ROUNDS_PER_STOP = 60;
const LONGEST_STRING = 10;
const MOST_STRINGS = 3;
const OVERLOOKED = 0.02;
/** The temperature falls between these multiples of the cost from a stop's nearest neighbour to this one of them. */
const [HOT, COLD, NEIGHBOUR] = [0.6, 0.02, 8];

interface Plan {
  readonly routes: readonly Route[];
  readonly unserved: readonly number[];
  /** Unserved stops, and routes too few. They count before any cost. */
  readonly faults: number;
  readonly cost: number;
}

export class RuinAndRecreate {
  /** By stop: all stops, nearest first, from itself. */
  private readonly near: number[][];
  private readonly empty: Route;

  constructor(
    private readonly map: RoadMap,
    private readonly random: Random,
    private readonly budget: Budget,
  ) {
    const depot = map.places - 1;
    const stops = Array.from({ length: depot }, (_, stop) => stop);
    this.near = stops.map((a) => stops.toSorted((b, c) => this.distance(a, b) - this.distance(a, c) || b - c));
    this.empty = new Route(map, [depot, depot]);
    budget.spend(50 * depot ** 2);
  }

  /** The best routes found, if any serve every stop. */
  run(): readonly Route[] | undefined {
    const { near, random, budget } = this;
    const rounds = ROUNDS_PER_STOP * near.length;
    const spread = this.spread();
    let plan = this.recreate([], [...near.keys()]);
    let best = plan;
    for (let round = 0; round < rounds && !budget.stopReason(); round++) {
      const temperature = spread * HOT * (COLD / HOT) ** (round / rounds);
      const next = this.recreate(...this.ruin(plan));
      if (isBetter(next, plan, -temperature * Math.log(1 - random.next()))) plan = next;
      if (isBetter(plan, best, 0)) best = plan;
    }
    return best.faults === 0 ? best.routes : undefined;
  }

  private distance(a: number, b: number): number {
    const { cost, places } = this.map;
    return a === b ? -Infinity : Math.min(cost[a * places + b], cost[b * places + a]);
  }

  private spread(): number {
    const spreads = this.near.map((others, a) => {
      const distances = others.slice(1, 1 + NEIGHBOUR).map((b) => this.distance(a, b));
      return (distances.findLast(Number.isFinite) ?? 0) - (distances.find(Number.isFinite) ?? 0);
    });
    return spreads.reduce((sum, own) => sum + own) / spreads.length;
  }

  /** A route that a gap makes infeasible goes whole. */
  private ruin(plan: Plan): [routes: Route[], removed: number[]] {
    const { near, random, map } = this;
    const routes = [...plan.routes];
    const removed = [...plan.unserved];
    let strings = random.integer(1, MOST_STRINGS);
    const centre = near[random.integer(0, near.length - 1)];
    for (let n = 0; strings > 0 && n < Math.min(centre.length, MOST_STRINGS * LONGEST_STRING); n++) {
      const r = routes.findIndex(({ path }) => path.includes(centre[n]));
      if (r < 0) continue;
      const { path, stops } = routes[r];
      const [at, length] = [path.indexOf(centre[n]), random.integer(1, Math.min(stops, LONGEST_STRING))];
      const first = random.integer(Math.max(1, at - length + 1), Math.min(at, stops - length + 1));
      const rest = new Route(map, path.toSpliced(first, length));
      routes[r] = rest.cost < Infinity ? rest : this.empty;
      removed.push(...(rest.cost < Infinity ? path.slice(first, first + length) : path.slice(1, -1)));
      strings--;
    }
    return [routes.filter(({ stops }) => stops > 0), removed];
  }

  private recreate(routes: Route[], removed: readonly number[]): Plan {
    const { random, map, budget } = this;
    const unserved: number[] = [];
    for (const n of random.permutation(removed.length)) {
      const stop = removed[n];
      const isRouteDue = routes.length < map.fewestRoutes && this.empty.with(stop, 1).cost < Infinity;
      let [least, bestRoute, bestPlace] = [Infinity, -1, 0];
      for (let r = isRouteDue ? routes.length : 0; r <= routes.length && r < map.mostRoutes; r++) {
        const route = routes[r] ?? this.empty;
        for (let k = 1; k < route.path.length; k++) {
          const detour = route.detour(stop, k);
          if (!(detour < least) || !route.fits(stop, k)) continue;
          if (least === Infinity || random.next() >= OVERLOOKED) [least, bestRoute, bestPlace] = [detour, r, k];
        }
      }
      if (bestRoute < 0) unserved.push(stop);
      else routes[bestRoute] = (routes[bestRoute] ?? this.empty).with(stop, bestPlace);
      budget.spend(100 + 2 * map.places + 4 * map.resources.length * (routes[bestRoute]?.stops ?? 0));
    }
    const faults = unserved.length + Math.max(0, map.fewestRoutes - routes.length);
    return { routes, unserved, faults, cost: routes.reduce((sum, { cost }) => sum + cost, 0) };
  }
}

function isBetter(plan: Plan, other: Plan, allowance: number): boolean {
  return plan.faults === other.faults ? plan.cost <= other.cost + allowance : plan.faults < other.faults;
}
