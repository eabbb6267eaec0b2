// A cold solve by each method, and a warm one after a bound change.
import { Simplex } from "@zerogap/simplex";
import { facilityLocation } from "@zerogap/testing/generated-models";
import benny from "benny";

const problem = facilityLocation(30, 150, false);
const warm = new Simplex(problem);
let turn = 0;

await benny.suite(
  "Simplex, 180 rows and 4530 columns",
  benny.add("dual", () => new Simplex(problem).solve({ method: "dual" })),
  benny.add("dual, as JavaScript", () => new Simplex(problem, { webAssembly: false }).solve({ method: "dual" })),
  benny.add("primal", () => new Simplex(problem).solve({ method: "primal" })),
  benny.add("warm, after closing another facility", () => {
    warm.setColumnBounds(turn % 30, 0, 1);
    warm.setColumnBounds(++turn % 30, 0, 0);
    warm.solve();
  }),
  benny.cycle(),
);
