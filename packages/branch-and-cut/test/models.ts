import { createProblem } from "@zerogap/model";
import { Random } from "@zerogap/model/internal";

const times = (length, make) => Array.from({ length }, (_, k) => make(k));

/** Plants with a fixed charge, each linked to its flow by a coefficient `bigM`. */
export function fixedCharge(seed, plants, bigM) {
  const random = new Random(seed);
  const unit = (j, entry) => times(2 * plants, (k) => (k === j ? entry : 0));
  const links = times(plants, (p) => ({ coefficients: unit(p, 1).with(plants + p, -bigM), upper: 0 }));
  const demands = times(4, () => ({
    coefficients: times(2 * plants, (j) => (j < plants ? random.integer(0, 4) : 0)).with(
      random.integer(0, plants - 1),
      1,
    ),
    lower: random.integer(5, 40),
  }));
  return createProblem({
    cost: times(2 * plants, (j) => (j < plants ? 1 + 4 * random.next() : random.integer(5, 50))),
    rows: [...links, ...demands],
    colUpper: times(2 * plants, (j) => (j < plants ? Infinity : 1)),
    integer: times(2 * plants, (j) => j >= plants),
  });
}

/** Items in interchangeable bins, with up to `copies` of an item in a bin. */
export function identicalBins(seed, bins, items, copies) {
  const random = new Random(seed);
  const size = times(items, () => random.integer(7, 30));
  const worth = size.map((own) => own + random.integer(0, 4));
  const capacity = random.integer(30, 55);
  const columns = bins * items;
  return createProblem({
    sense: "maximize",
    cost: times(columns, (j) => worth[j % items]),
    rows: [
      ...times(bins, (b) => ({
        coefficients: times(columns, (j) => (Math.floor(j / items) === b ? size[j % items] : 0)),
        upper: capacity,
      })),
      ...times(items, (item) => ({ coefficients: times(columns, (j) => Number(j % items === item)), upper: copies })),
    ],
    colUpper: times(columns, () => copies),
    integer: times(columns, () => true),
  });
}
