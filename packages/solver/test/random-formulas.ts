/** Random expressions and conditions, each paired with a function that evaluates it by plain arithmetic. */
import { Random } from "@zerogap/model/internal";
import { abs, allDifferent, and, implies, max, min, Model, noOverlap, not, or, piecewise, sum } from "../src/index.js";

export const TERMS = ["abs", "min", "max", "piecewise", "product"];
export const CONDITIONS = ["and", "or", "not", "implies", "allDifferent", "noOverlap"];
/** How a model knows the ranges of its integers: as bounds, only from rows, or from rows within far bounds. */
export const BOUNDINGS = ["tight", "none", "far"];

export function allPoints(ranges) {
  return ranges.reduce(
    (heads, [lower, upper]) =>
      heads.flatMap((head) => Array.from({ length: upper - lower + 1 }, (_, k) => [...head, lower + k])),
    [[]],
  );
}

function through(points, x) {
  const k = Math.max(
    0,
    Math.min(
      points.length - 2,
      points.findLastIndex(([at]) => at <= x),
    ),
  );
  const [[x0, y0], [x1, y1]] = points.slice(k);
  return y0 + ((y1 - y0) * (x - x0)) / (x1 - x0);
}

/** Three variables of `kind` and then three binaries. All data are multiples of small powers of two. */
export function randomModel(seed, bounding, kind = "integer") {
  const random = new Random(seed);
  const between = (lower, upper) => random.integer(lower, upper);
  const pick = (list) => list[between(0, list.length - 1)];
  const several = (lower, upper, make) => Array.from({ length: between(lower, upper) }, make);
  const model = new Model();
  const ranges = several(3, 3, () => between(-3, 1)).map((lower) => [lower, lower + between(0, 4)]);
  const variables = ranges.map(([lower, upper], j) => {
    const far = bounding === "far" ? 1e5 : Infinity;
    const variable = model[kind](`x${j}`, bounding === "tight" ? { lower, upper } : { lower: -far, upper: far });
    if (bounding !== "tight") model.add(`range${j}`, variable.between(lower, upper));
    return variable;
  });
  variables.push(...model.binary("b", 3));
  ranges.push([0, 1], [0, 1], [0, 1]);
  const leaf = (j) => [variables[j], (point) => point[j]];
  const binary = () => leaf(between(3, 5));
  const applied = (parts, build, evaluate) => [
    build(parts.map(([made]) => made)),
    (point) => evaluate(parts.map(([, at]) => at(point))),
  ];

  function expression(depth) {
    if (depth === 0 && between(0, 3) === 0) return binary();
    const parts = several(1, 2, () =>
      depth > 0 && between(0, 2) > 0 ? term(pick(TERMS), depth - 1) : leaf(between(0, 5)),
    );
    const [factors, constant] = [parts.map(() => pick([-2, -1, -1, 0.5, 1, 1, 1, 3])), between(-2, 2)];
    return applied(
      parts,
      (made) => sum(made, (part, k) => part.times(factors[k])).plus(constant),
      (values) => values.reduce((total, value, k) => total + factors[k] * value, constant),
    );
  }

  function term(name, depth) {
    if (name === "abs")
      return applied(
        [expression(depth)],
        ([e]) => abs(e),
        ([v]) => Math.abs(v),
      );
    if (name === "product") {
      const [factor, shift] = pick([
        [1, 0],
        [1, 0],
        [-1, 1],
        [2, -3],
      ]);
      const build = ([b, e]) =>
        between(0, 1) ? b.times(factor).plus(shift).times(e) : e.times(b.times(factor).plus(shift));
      return applied([binary(), expression(depth)], build, ([b, v]) => (b * factor + shift) * v);
    }
    if (name === "piecewise") {
      let x = between(-6, 0);
      const points = several(2, 5, () => [(x += pick([1, 2, 4])), between(-4, 4)]);
      return applied(
        [expression(depth)],
        ([e]) => piecewise(e, points),
        ([v]) => through(points, v),
      );
    }
    const parts = several(1, 3, between(0, 3) === 0 ? binary : () => expression(depth));
    return applied(parts, name === "max" ? max : min, (values) => Math[name](...values));
  }

  function comparison(depth) {
    const limit = between(-2, 3);
    const [lower, upper] = pick([
      [-Infinity, limit],
      [limit, Infinity],
      [limit, limit],
      [limit, limit + 2],
    ]);
    return applied(
      [expression(depth)],
      ([e]) => e.between(lower, upper),
      ([v]) => lower <= v && v <= upper,
    );
  }

  function condition(name, depth) {
    const part = () =>
      depth > 0 && between(0, 1)
        ? condition(pick(CONDITIONS), depth - 1)
        : between(0, 2)
          ? comparison(between(0, 1))
          : binary();
    if (name === "and") return applied(several(0, 3, part), and, (truths) => truths.every(Boolean));
    if (name === "or") return applied(several(0, 3, part), or, (truths) => truths.some(Boolean));
    if (name === "not")
      return applied(
        [part()],
        ([p]) => not(p),
        ([p]) => !p,
      );
    if (name === "implies")
      return applied(
        [part(), part()],
        ([p, q]) => implies(p, q),
        ([p, q]) => !p || Boolean(q),
      );
    if (name === "allDifferent") {
      const parts = several(0, 4, () => (between(0, 1) ? leaf(between(0, 5)) : expression(between(0, 1))));
      return applied(parts, allDifferent, (values) => values.every((value, k) => values.indexOf(value) === k));
    }
    const fixed = (value) => [value, () => value];
    const tasks = several(2, 3, (_, j) => [
      leaf(j),
      between(0, 2) ? fixed(between(0, 3)) : term("abs", 0),
      between(0, 2) ? [undefined, () => 1] : binary(),
    ]);
    const holds = (point) => {
      const taken = tasks.map((task) => task.map(([, at]) => at(point))).filter(([, , when]) => when);
      return taken.every(([s, d], k) => taken.slice(0, k).every(([t, e]) => s + d <= t || t + e <= s));
    };
    return [noOverlap(tasks, ([[start], [duration], [when]]) => ({ start, duration, when })), holds];
  }

  return { model, variables, ranges, between, pick, binary, expression, term, comparison, condition };
}
