/** Seeded models of adjustable size for the packages' benchmarks. */
import { Random } from "@zerogap/model/internal";
import { matrixFromTriplets } from "@zerogap/sparse";

/** Capacitated facility location. With `whole`, a facility is open or closed; otherwise it is the LP relaxation. */
export function facilityLocation(facilities, customers, whole) {
  const random = new Random(1);
  const place = () => [random.next(), random.next()];
  const sites = Array.from({ length: facilities }, place);
  const demand = Array.from({ length: customers }, () => random.integer(5, 35));
  const capacity = Math.ceil((3 * demand.reduce((sum, own) => sum + own)) / facilities);
  const cost = sites.map(() => random.integer(300, 700));
  const triplets = sites.map((_, f) => [customers + f, f, -capacity]);
  demand.forEach((own, c) => {
    const [x, y] = place();
    sites.forEach((site, f) => {
      triplets.push([c, cost.length, 1], [customers + f, cost.length, own]);
      cost.push(10 * own * Math.hypot(x - site[0], y - site[1]));
    });
  });
  const rows = customers + facilities;
  return {
    sense: "minimize",
    offset: 0,
    cost: Float64Array.from(cost),
    matrix: matrixFromTriplets(rows, cost.length, triplets),
    rowLower: new Float64Array(rows).fill(1).fill(-Infinity, customers),
    rowUpper: new Float64Array(rows).fill(1).fill(0, customers),
    colLower: new Float64Array(cost.length),
    colUpper: new Float64Array(cost.length).fill(1),
    integer: new Uint8Array(cost.length).fill(whole ? 1 : 0, 0, facilities),
  };
}
