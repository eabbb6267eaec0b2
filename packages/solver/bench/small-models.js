// Seeded models in a neutral form: { name, maximize, columns: [{ cost, upper, integer }], rows: [{ terms, lower, upper }] }.
// A term is [column, coefficient], and every lower bound is 0.
import { Random } from "@zerogap/model/internal";

const range = (count) => [...Array(count).keys()];
const atMost = (terms, upper) => ({ terms, lower: -Infinity, upper });
const atLeast = (terms, lower) => ({ terms, lower, upper: Infinity });

function production(products, random) {
  const columns = range(products).map(() => ({ cost: random.integer(10, 99), upper: random.integer(5, 40) }));
  const rows = range(products / 2).map(() => atMost([], random.integer(100, 400)));
  columns.forEach((_, j) => {
    for (const i of random.permutation(rows.length).slice(0, 4)) rows[i].terms.push([j, random.integer(1, 9)]);
  });
  return { name: "LP production", maximize: true, columns, rows };
}

function transport(sources, sinks, random) {
  const columns = range(sources * sinks).map(() => ({ cost: random.integer(1, 99), upper: Infinity }));
  const supply = range(sources).map((s) =>
    atMost(
      range(sinks).map((t) => [s * sinks + t, 1]),
      (35 * sinks) / sources,
    ),
  );
  const demand = range(sinks).map((t) =>
    atLeast(
      range(sources).map((s) => [s * sinks + t, 1]),
      random.integer(15, 35),
    ),
  );
  return { name: "LP transport", maximize: false, columns, rows: [...supply, ...demand] };
}

function knapsack(items, random) {
  const columns = range(items).map(() => ({ cost: random.integer(10, 99), upper: 1, integer: true }));
  const rows = range(2).map(() =>
    atMost(
      range(items).map((j) => [j, random.integer(5, 60)]),
      12 * items,
    ),
  );
  return { name: "MIP knapsack", maximize: true, columns, rows };
}

function facilities(sites, towns, random) {
  const open = range(sites).map(() => ({ cost: random.integer(100, 300), upper: 1, integer: true }));
  const serve = range(sites * towns).map(() => ({ cost: random.integer(1, 99), upper: Infinity }));
  const column = (s, t) => sites + s * towns + t;
  const served = range(towns).map((t) =>
    atLeast(
      range(sites).map((s) => [column(s, t), 1]),
      1,
    ),
  );
  const linked = range(sites).flatMap((s) =>
    range(towns).map((t) =>
      atMost(
        [
          [column(s, t), 1],
          [s, -1],
        ],
        0,
      ),
    ),
  );
  return { name: "MIP facilities", maximize: false, columns: [...open, ...serve], rows: [...served, ...linked] };
}

export function smallModels(seed = 1) {
  const random = new Random(seed);
  return [
    ...[10, 100, 500].map((products) => production(products, random)),
    transport(5, 10, random),
    transport(20, 25, random),
    ...[10, 60, 200].map((items) => knapsack(items, random)),
    facilities(5, 19, random),
    facilities(10, 49, random),
  ];
}
