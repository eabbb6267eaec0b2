// Reads and writes a random model of 100,000 nonzeros.
import { readModel, writeModel } from "@zerogap/formats";
import { Random } from "@zerogap/model/internal";
import benny from "benny";

const ROWS = 5_000;
const COLUMNS = 20_000;
const PER_COLUMN = 5;

const random = new Random(1);
const band = ROWS / PER_COLUMN;
const coefficient = () => random.integer(1, 99_999) / 100;
const problem = {
  sense: "minimize",
  offset: 0,
  cost: Float64Array.from({ length: COLUMNS }, coefficient),
  matrix: {
    rows: ROWS,
    columns: COLUMNS,
    start: Int32Array.from({ length: COLUMNS + 1 }, (_, j) => j * PER_COLUMN),
    index: Int32Array.from(
      { length: COLUMNS * PER_COLUMN },
      (_, k) => (k % PER_COLUMN) * band + random.integer(0, band - 1),
    ),
    value: Float64Array.from({ length: COLUMNS * PER_COLUMN }, coefficient),
  },
  rowLower: Float64Array.from({ length: ROWS }, coefficient),
  rowUpper: new Float64Array(ROWS).fill(Infinity),
  colLower: new Float64Array(COLUMNS),
  colUpper: Float64Array.from({ length: COLUMNS }, coefficient),
  integer: new Uint8Array(COLUMNS),
};

const cases = ["mps", "lp"].flatMap((format) => {
  const { bytes } = writeModel(problem, { format });
  return [
    benny.add(`read ${format}, ${Math.round(bytes.length / 1e6)} MB`, () => readModel(bytes)),
    benny.add(`write ${format}`, () => writeModel(problem, { format })),
  ];
});

await benny.suite("100,000 nonzeros", ...cases, benny.cycle(), benny.complete());
