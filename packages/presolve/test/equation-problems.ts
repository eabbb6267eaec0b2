/** Small random models with integer equations, and with continuous columns in systems of differences. */
import { createProblem, type Problem } from "@zerogap/model";
import { Random } from "@zerogap/model/internal";

export function listOf<T>(length: number, entry: (k: number) => T): T[] {
  return Array.from({ length }, (_, k) => entry(k));
}

/** Equations whose coefficients often share a factor. Most are met by a planted point. The last column may be continuous. */
export function equationProblem(seed: number): Problem {
  const random = new Random(seed);
  const integers = random.integer(2, 5);
  const columns = integers + Number(random.next() < 0.2);
  const colLower = listOf(columns, () => random.integer(-4, 2));
  const colUpper = colLower.map((lower) => lower + random.integer(1, integers > 3 ? 3 : 8));
  const point = colLower.map((lower, j) => random.integer(lower, colUpper[j]));
  const activity = (row: number[]): number => row.reduce((sum, a, j) => sum + a * point[j], 0);
  const rows = listOf(random.integer(1, Math.min(3, integers - 1)), () => {
    const factor = random.integer(1, 7);
    const size = random.next() < 0.5 ? 5 : 60;
    const unit = [1, 1, 0.25, 0.1][random.integer(0, 3)];
    const row = listOf(columns, (j) =>
      j < integers ? random.integer(-size, size) * (random.next() < 0.7 ? factor : 1) : 0,
    );
    const side = activity(row) + Number(random.next() < 0.15);
    const width = Number(random.next() < 0.15);
    return { coefficients: row.map((a) => unit * a), lower: unit * side, upper: unit * (side + width) };
  });
  for (let left = random.integer(0, 2); left > 0; left--) {
    const coefficients = listOf(columns, () => 0.7 * random.integer(-4, 4));
    rows.push({ coefficients, lower: -Infinity, upper: activity(coefficients) + 5 * random.next() });
  }
  const cost = listOf(columns, () => random.integer(-9, 9) / 3);
  const sense = random.next() < 0.5 ? "minimize" : "maximize";
  return createProblem({ sense, cost, rows, colLower, colUpper, integer: listOf(columns, (j) => j < integers) });
}

/** One long equation in which all coefficients but two share a factor. */
export function congruenceProblem(seed: number): Problem {
  const random = new Random(seed);
  const columns = 8;
  const factor = random.integer(2, 5);
  const coefficients = listOf(columns, (j) => (j < 2 ? random.integer(-20, 20) : factor * random.integer(1, 5)));
  const colLower = listOf(columns, (j) => (j < 2 ? random.integer(-3, 1) : 0));
  const colUpper = colLower.map((lower, j) => lower + (j < 2 ? random.integer(1, 4) : 1));
  const side = coefficients.reduce((sum, a, j) => sum + a * random.integer(colLower[j], colUpper[j]), 0);
  const rows = [
    { coefficients, lower: side, upper: side },
    { coefficients: listOf(columns, () => 0.3 * random.integer(-3, 3)), upper: 1 },
  ];
  const cost = listOf(columns, () => random.integer(-9, 9));
  return createProblem({ cost, rows, colLower, colUpper, integer: listOf(columns, () => true) });
}

/** Differences of continuous columns with binaries and slacks. Some rows are spoilt, so that vertices may be fractional. */
export function differenceProblem(seed: number): Problem {
  const random = new Random(seed);
  const [binaries, times, slacks] = [3, random.integer(2, 4), random.integer(0, 2)];
  const columns = binaries + times + slacks;
  const unit = [1, 1, 0.5, 0.1, 15][random.integer(0, 4)];
  const sign = listOf(times, () => (random.next() < 0.3 ? -1 : 1));
  const rows = listOf(random.integer(3, 7), (i) => {
    const row = listOf(columns, (j) => (j < binaries ? unit * random.integer(-4, 4) : 0));
    const from = random.integer(0, times - 1);
    const to = (from + random.integer(1, times - 1)) % times;
    row[binaries + from] = sign[from];
    row[binaries + to] = -sign[to];
    if (i < slacks) row[binaries + times + i] = -1;
    if (random.next() < 0.12) row[binaries + random.integer(0, times - 1)] = [1, -1, 2][random.integer(0, 2)];
    const scale = random.integer(1, 3);
    return { coefficients: row.map((a) => scale * a), upper: scale * unit * random.integer(-3, 6) };
  });
  return createProblem({
    cost: listOf(columns, () => random.integer(-5, 5)),
    rows,
    colUpper: listOf(columns, (j) => (j < binaries ? 1 : unit * random.integer(4, 12))),
    integer: listOf(columns, (j) => j < binaries),
  });
}
