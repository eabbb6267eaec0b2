// A million nonzeros through the builder and into arrays, in three shapes.
import { Model, sum } from "@zerogap/solver";
import benny from "benny";

const upTo = (count) => [...Array(count).keys()];

const SHAPES = {
  "1,000 rows of 1,000"(model) {
    const x = model.continuous("x", upTo(1000));
    for (const i of upTo(1000)) model.add(sum(x, (variable, j) => variable.times(1 + ((i * j) % 7))).atMost(5));
  },
  "250,000 named rows of 4"(model) {
    const x = model.continuous("x", upTo(100_000));
    const at = (j) => x(j % 100_000);
    for (const i of upTo(250_000)) model.add(`r${i}`, sum([at(i).times(2), at(i + 1), at(i + 7)]).atMost(at(i + 99)));
  },
  "500,000 variables with two keys"(model) {
    const places = upTo(707);
    const x = model.continuous("x", places, places);
    for (const i of places) {
      model.add(sum(places, (j) => x(i, j)).atMost(5));
      model.add(sum(places, (j) => x(j, i)).atLeast(1));
    }
  },
};

const cases = Object.entries(SHAPES).map(([name, fill]) =>
  benny.add(name, () => {
    const model = new Model();
    fill(model);
    model.toProblem();
  }),
);

await benny.suite("building", ...cases, benny.cycle());
