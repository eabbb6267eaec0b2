/** One route from the depot and back. It is immutable, and knows at once whether a further stop fits between two others. */
import type { RoadMap } from "./road-map.js";

export class Route {
  readonly cost: number;
  /** By resource and position in `path`: the least value on arrival, and the most that lets the rest be done. */
  private readonly earliest: number[][] = [];
  private readonly latest: number[][] = [];

  /** `path` has the depot at both ends. The cost is infinite if an arc is missing or a resource runs out. */
  constructor(
    private readonly map: RoadMap,
    readonly path: readonly number[],
  ) {
    const { places, cost, resources } = map;
    const last = path.length - 1;
    let sum = 0;
    for (let k = 0; k < last && last > 1; k++) sum += cost[path[k] * places + path[k + 1]];
    for (const { lower, upper, step } of resources) {
      const earliest = path.map(() => 0);
      const latest = earliest.slice();
      for (let k = 1, back = last - 1; k < last; k++, back--) {
        earliest[k] = Math.max(lower[path[k]], earliest[k - 1] + step[path[k - 1] * places + path[k]]);
        latest[back] = Math.min(upper[path[back]], latest[back + 1] - step[path[back] * places + path[back + 1]]);
      }
      for (let k = 1; k < last; k++) if (earliest[k] > latest[k]) sum = Infinity;
      this.earliest.push(earliest);
      this.latest.push(latest);
    }
    this.cost = sum;
  }

  get stops(): number {
    return this.path.length - 2;
  }

  /** What it costs to visit `stop` just before position k, whatever the resources. */
  detour(stop: number, k: number): number {
    const { places, cost } = this.map;
    const [before, after] = [this.path[k - 1], this.path[k]];
    const direct = before === after ? 0 : cost[before * places + after];
    return cost[before * places + stop] + cost[stop * places + after] - direct;
  }

  fits(stop: number, k: number): boolean {
    const { places, resources } = this.map;
    const [before, after] = [this.path[k - 1], this.path[k]];
    for (let r = 0; r < resources.length; r++) {
      const { lower, upper, step } = resources[r];
      const arrival = Math.max(lower[stop], this.earliest[r][k - 1] + step[before * places + stop]);
      if (arrival > upper[stop] || arrival + step[stop * places + after] > this.latest[r][k]) return false;
    }
    return true;
  }

  with(stop: number, k: number): Route {
    return new Route(this.map, this.path.toSpliced(k, 0, stop));
  }
}
