import { BasisStatus, Budget, createProblem } from "@zerogap/model";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkExactly } from "../src/index.js";
import { solveIntegerSystem } from "../src/integer-system.js";
import { primeBelow } from "../src/modular-rows.js";
import { denominatorOf } from "../src/rational-reconstruction.js";
import { entryOf, exactVector, toDouble } from "../src/rational.js";

const { basic, atLower, atUpper } = BasisStatus;
const basisOf = (columns: number[], rows: number[]) => ({
  basis: { columns: Uint8Array.from(columns), rows: Uint8Array.from(rows) },
});
const violated = (kind: string, amount: number) => ({ verdict: "violated", violations: [{ kind, amount }] });

describe("arithmetic", () => {
  test("every double is a fraction and comes back, and a quotient is rounded as division rounds it", () => {
    const double = fc.double({ noNaN: true, noDefaultInfinity: true });
    fc.assert(fc.property(double, double, (a, b) => toDouble(entryOf(exactVector([a, b]), 0)) === a));
    const quotient = (n: number, d: number) => toDouble({ numerator: BigInt(n), denominator: BigInt(d) });
    fc.assert(fc.property(fc.maxSafeInteger(), fc.maxSafeNat(), (n, d) => d === 0 || quotient(n, d) === n / d));
  });

  test("a long fraction is found from its residue", () => {
    const modulus = 7n ** 9000n;
    const denominator = 2n ** 9001n;
    let residue = 3n ** 7000n;
    for (let halvings = 0; halvings < 9001; halvings++) residue = (residue + (residue % 2n) * modulus) / 2n;
    expect(denominatorOf(residue, modulus, 64, new Budget())).toBe(denominator);
    expect(denominatorOf(residue % 7n ** 6000n, 7n ** 6000n, 64, new Budget())).toBeUndefined();
  });

  const solved = (rows: bigint[][], rhs: bigint[]) => {
    const equations = rows.map((value, i) => ({ index: [...value.keys()], value, rhs: rhs[i] }));
    return solveIntegerSystem(equations, rows[0].length, 1n, new Budget());
  };
  const times = (row: bigint[], x: readonly bigint[]) => row.reduce((sum, entry, j) => sum + entry * x[j], 0n);

  test("a consistent system of any shape and rank is met", () => {
    const entry = fc.oneof(fc.constant(0n), fc.bigInt(-2n, 2n), fc.bigInt(-(2n ** 200n), 2n ** 200n));
    const rowsOf = (length: number) =>
      fc.array(fc.array(entry, { minLength: length, maxLength: length }), { minLength: 2 });
    const property = fc.property(fc.integer({ min: 1, max: 8 }).chain(rowsOf), ([planted, ...rows]) => {
      const rhs = rows.map((row) => times(row, planted));
      const { numerators, denominator } = solved(
        rows.map((row) => row.map((value, j) => value * BigInt(j + 2))),
        rhs,
      );
      const x = numerators.map((value, j) => value * BigInt(j + 2));
      expect(rows.map((row) => times(row, x))).toEqual(rhs.map((value) => value * denominator));
    });
    fc.assert(property);
  });

  test("a determinant that the first prime divides does not pass for singular", () => {
    const unlucky = BigInt(primeBelow(Math.floor(2 ** 27 / Math.sqrt(4 + 2 + 28 / 8))));
    expect(solved([[unlucky]], [1n])).toEqual({ numerators: [1n], denominator: unlucky, rank: 1 });
  });
});

describe("values", () => {
  const tenths = createProblem({ cost: [1, 1], rows: [{ coefficients: [0.1, 0.2], lower: 0.3, upper: 0.3 }] });

  test("the model is its doubles, and the violation is the true one", () => {
    expect(checkExactly(tenths, { values: [1, 1] })).toMatchObject({ claim: "feasible", ...violated("row", 2 ** -55) });
  });

  test("a term that rounding would lose counts", () => {
    const problem = createProblem({ cost: [0, 0], rows: [{ coefficients: [1e-200, 1], upper: 1 }] });
    expect(checkExactly(problem, { values: [0, 1] }).verdict).toBe("confirmed");
    expect(checkExactly(problem, { values: [1e-200, 1] })).toMatchObject(violated("row", Number.MIN_VALUE));
  });

  const logical = createProblem({
    cost: [1, 1, 1, 1],
    offset: 0.5,
    rows: [{ coefficients: [0, 1, 0, 0], upper: 2 }],
    colLower: [0, 2, 0, 0],
    colUpper: [1, 5, 1, 1],
    integer: [true, false, false, false],
    semiContinuous: [false, true, false, false],
    sets: [{ type: 1, columns: [2, 3] }],
    indicators: [{ row: 0, column: 0, value: 1 }],
  });

  test.each([
    [[0, 0, 0, 1], { verdict: "confirmed", violations: [], objective: 1.5 }],
    [[0, 5, 0, 0], { verdict: "confirmed" }],
    [[1, 5, 0, 0], violated("row", 3)],
    [[1 - 2 ** -53, 2, 0, 0], violated("integrality", 2 ** -53)],
    [[0, 1e-30, 0, 0], violated("bound", 1e-30)],
    [[0, 0, 1e-30, 1], violated("set", 1e-30)],
  ])("%j is judged with its logical constraints", (values, expected) => {
    expect(checkExactly(logical, { values })).toMatchObject(expected);
  });

  test("evidence that does not fit is refused", () => {
    expect(() => checkExactly(tenths, {})).toThrow("give values");
    expect(() => checkExactly(tenths, { values: [1] })).toThrow("needs 2");
    expect(() => checkExactly(tenths, { values: [1, NaN] })).toThrow("values[1] is NaN");
    expect(() => checkExactly(logical, { proof: [1] })).toThrow("logical constraints");
  });

  test("a bad problem or time limit is refused", () => {
    expect(() => checkExactly({}, { values: [] })).toThrow("give a Problem");
    expect(() => checkExactly({ ...tenths, offset: NaN }, { values: [1, 1] })).toThrow("offset is NaN");
    expect(() => checkExactly(tenths, { values: [1, 1] }, { timeLimit: NaN })).toThrow("timeLimit must be");
  });
});

describe("bases", () => {
  const rows = [
    { coefficients: [3, 1], upper: 2 },
    { coefficients: [1, 2], upper: 2 },
  ];
  const problem = createProblem({ sense: "maximize", cost: [1, 1], rows });
  const optimal = basisOf([basic, basic], [atUpper, atUpper]);

  test("an optimum that no doubles can hold is confirmed", () => {
    const expected = { claim: "optimal", verdict: "confirmed", violations: [], objective: 6 / 5 };
    expect(checkExactly(problem, optimal)).toEqual(expected);
    expect(checkExactly(problem, optimal, { timeLimit: 0 })).toMatchObject({ verdict: "undecided" });
  });

  test("other bases are rejected, each for its reason", () => {
    expect(checkExactly(problem, basisOf([basic, atLower], [atUpper, basic]))).toMatchObject(
      violated("dualSign", 2 / 3),
    );
    expect(checkExactly(problem, basisOf([basic, atLower], [basic, atUpper]))).toMatchObject(violated("row", 4));
    expect(checkExactly({ ...problem, sense: "minimize" }, optimal)).toMatchObject(violated("dualSign", 2 / 5));
    const reason = (lp, evidence) => checkExactly(lp, evidence).violations[0].message;
    expect(reason(problem, basisOf([basic, basic], [basic, atUpper]))).toMatch("3 basic columns and rows, but needs 2");
    expect(reason(problem, basisOf([basic, basic], [atLower, atUpper]))).toMatch("row r0 at a limit that it lacks");
    expect(reason(createProblem({ cost: [1, 1], rows: [rows[0], rows[0]] }), optimal)).toBe("the basis is singular");
  });

  test("a cost one bit too high is noticed", () => {
    const tilted = (cost: number) => ({ ...problem, cost: Float64Array.of(1, cost) });
    expect(checkExactly(tilted(2), optimal).verdict).toBe("confirmed");
    expect(checkExactly(tilted(2 + 2 ** -51), optimal)).toMatchObject(violated("dualSign", 2 ** -51 / 5));
  });
});

describe("proofs and rays", () => {
  const apart = (slope: number) =>
    createProblem({
      cost: [0],
      colLower: [-Infinity],
      rows: [
        { coefficients: [3], lower: 2 },
        { coefficients: [slope], upper: 0 },
      ],
    });

  test("multipliers are confirmed in spite of their rounding, and wrong ones are not", () => {
    expect(checkExactly(apart(1), { proof: [1 / 3, -1] })).toMatchObject({ claim: "infeasible", verdict: "confirmed" });
    expect(checkExactly(apart(1), { proof: [1, -1] })).toMatchObject(violated("certificate", 2));
    expect(checkExactly(apart(-1), { proof: [1 / 3, 1] }).verdict).toBe("violated");
    expect(checkExactly(apart(1), { proof: [0, 0] }).violations[0].message).toBe("the combined row can be met");
  });

  // The two rows meet near x = y = 2^52.
  const wedge = [
    { coefficients: [1, -1], lower: 1 },
    { coefficients: [1, -1 - 2 ** -52], upper: 0 },
  ];

  test("a proof or a ray that holds only within tolerances is not confirmed", () => {
    const far = createProblem({ cost: [0, 0], rows: wedge });
    expect(checkExactly(far, { proof: [1, -1] })).toMatchObject(violated("certificate", 2 ** -52));
    const closing = [
      { coefficients: [1, -1], upper: 1 },
      { coefficients: [1, -1 - 2 ** -52], lower: 0 },
    ];
    const bounded = createProblem({ cost: [-1, 0], rows: closing });
    expect(checkExactly(bounded, { values: [0, 0], ray: [1, 1] })).toMatchObject(violated("certificate", 2 ** -52));
  });

  test("a ray needs a feasible point and a gain", () => {
    const open = createProblem({ cost: [-1, 0], rows: [{ coefficients: [3, -1], lower: 0, upper: 0 }] });
    const ray = [1 / 3, 1];
    expect(checkExactly(open, { values: [1, 3], ray })).toMatchObject({ claim: "unbounded", verdict: "confirmed" });
    expect(checkExactly(open, { values: [1, 4], ray })).toMatchObject(violated("row", 1));
    expect(checkExactly({ ...open, sense: "maximize" }, { values: [0, 0], ray }).verdict).toBe("violated");
  });
});
