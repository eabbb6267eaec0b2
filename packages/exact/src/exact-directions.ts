/**
 * Farkas multipliers and rays. Each is a vector v whose entries, and some linear forms of them, may have only certain
 * signs, and that must make some gain positive. Forms that should be zero come out of doubles as 1e-17 of either sign, and
 * that alone would spoil nearly every proof. So v is first moved to where they are exactly zero. Any v that then passes is
 * a proof, however it was found.
 */
import type { Budget, Fault, Problem } from "@zerogap/model";
import { columnName, EPSILON, rowName, senseSign } from "@zerogap/model/internal";
import { multiplyTransposed, type SparseMatrix, transpose } from "@zerogap/sparse";
import { adjust } from "./adjustment.js";
import { columnProducts, dot, entryOf, exactVector, type Fraction, type RationalVector, toDouble } from "./rational.js";
import { excess, Violations } from "./violations.js";

/** For each of several numbers, its limits: 0 or infinite. */
interface Signs {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** Says what is wrong if number k is outside them. */
  readonly complaint: (k: number) => string;
}

interface Cone {
  readonly forms: SparseMatrix;
  readonly entrySigns: Signs;
  readonly formSigns: Signs;
  readonly gain: (v: RationalVector, formValues: RationalVector) => Fraction;
  readonly withoutGain: string;
}

/** Each round solves a system, and holds more forms at zero than the last. */
const MOST_ROUNDS = 12;

/** y'A x >= y'(row limits) for every x that meets the rows, and the column bounds keep the left side below that. */
export function proofViolations(problem: Problem, multipliers: ArrayLike<number>, budget: Budget): Fault[] {
  const { matrix, rowLower, rowUpper, colLower, colUpper } = problem;
  if (colLower.some((lower, j) => lower > colUpper[j]) || rowLower.some((lower, i) => lower > rowUpper[i])) return [];
  const ifFinite = (limits: Float64Array, side: number) => limits.map((limit) => (Number.isFinite(limit) ? side : 0));
  const cone: Cone = {
    forms: matrix,
    entrySigns: {
      lower: ifFinite(rowUpper, -Infinity),
      upper: ifFinite(rowLower, Infinity),
      complaint: (i) => `the multiplier of row ${rowName(problem, i)} has the wrong sign`,
    },
    formSigns: {
      lower: ifFinite(colLower, -Infinity),
      upper: ifFinite(colUpper, Infinity),
      complaint: (j) => `the combined row's coefficient of ${columnName(problem, j)} has the wrong sign`,
    },
    gain: (y, combined) => {
      const [needed, reached] = [boundProduct(y, rowLower, rowUpper), boundProduct(combined, colUpper, colLower)];
      return {
        numerator: needed.numerator * reached.denominator - reached.numerator * needed.denominator,
        denominator: needed.denominator * reached.denominator,
      };
    },
    withoutGain: "the combined row can be met",
  };
  return coneViolations(cone, multipliers, budget);
}

/** The sum of each entry times the limit that its sign picks, over the limits that are finite. */
function boundProduct(v: RationalVector, ifPositive: Float64Array, ifNegative: Float64Array): Fraction {
  const limits = v.numerators.map((entry, k) => (entry > 0n ? ifPositive[k] : ifNegative[k]));
  return dot(v, exactVector(limits.map((limit) => (Number.isFinite(limit) ? limit : 0))));
}

export function rayViolations(problem: Problem, ray: ArrayLike<number>, budget: Budget): Fault[] {
  const recession = (limits: Float64Array) => limits.map((limit) => (Number.isFinite(limit) ? 0 : limit));
  const gains = exactVector(problem.cost.map((cost) => -senseSign(problem) * cost));
  const cone: Cone = {
    forms: transpose(problem.matrix),
    entrySigns: {
      lower: recession(problem.colLower),
      upper: recession(problem.colUpper),
      complaint: (j) => `the ray runs into a bound of ${columnName(problem, j)}`,
    },
    formSigns: {
      lower: recession(problem.rowLower),
      upper: recession(problem.rowUpper),
      complaint: (i) => `the ray runs into row ${rowName(problem, i)}`,
    },
    gain: (direction) => dot(gains, direction),
    withoutGain: "the objective does not improve along the ray",
  };
  return coneViolations(cone, ray, budget);
}

/** None if the vector or a repair of it passes; else those of the vector as given. */
function coneViolations(cone: Cone, given: ArrayLike<number>, budget: Budget): Fault[] {
  const vector = Float64Array.from(given);
  const { faults, wrongForms } = judge(cone, exactVector(vector));
  if (faults.length === 0) return faults;
  // Holding all the small forms at zero repairs most at once, but can overdetermine v. Then only the wrong ones are held.
  const small = smallForms(cone, vector);
  const starts = [small, wrongForms.filter((line) => small.has(line))];
  return starts.some((zeros) => repairs(cone, vector.slice(), new Set(zeros), small, budget)) ? [] : faults;
}

/** Only forms in `small` are moved to zero, so that what is confirmed is the given proof but for its rounding. */
function repairs(cone: Cone, vector: Float64Array, zeros: Set<number>, small: Set<number>, budget: Budget): boolean {
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const movable = [...vector.keys()].filter((k) => vector[k] !== 0);
    const targets = new Map(Array.from(zeros, (line) => [line, 0]));
    const moved = adjust({ forms: cone.forms, targets, vector, movable }, budget);
    const { faults, wrongEntries, wrongForms } = judge(cone, moved);
    if (faults.length === 0) return true;
    for (const k of wrongEntries) vector[k] = 0;
    for (const line of wrongForms) if (small.has(line)) zeros.add(line);
    if (wrongEntries.length === 0 && zeros.size === targets.size) break;
  }
  return false;
}

/** The forms with a restricted sign that are zero but for rounding, as measured by the vector's largest entry. */
function smallForms({ forms, formSigns: { lower, upper } }: Cone, vector: Float64Array): Set<number> {
  const largest = vector.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0);
  const support = vector.map((entry) => (entry === 0 ? 0 : largest));
  const values = multiplyTransposed(forms, vector);
  const sizes = multiplyTransposed({ ...forms, value: forms.value.map(Math.abs) }, support);
  const isSmall = (line: number): boolean => sizes[line] > 0 && Math.abs(values[line]) <= EPSILON * sizes[line];
  return new Set([...values.keys()].filter((line) => (lower[line] === 0 || upper[line] === 0) && isSmall(line)));
}

function judge(cone: Cone, v: RationalVector): { faults: Fault[]; wrongEntries: number[]; wrongForms: number[] } {
  const violations = new Violations();
  const wrongIn = (numbers: RationalVector, { lower, upper, complaint }: Signs): number[] =>
    [...lower.keys()].filter((k) => {
      const amount = excess(entryOf(numbers, k), lower[k], upper[k]);
      violations.note("certificate", amount, () => complaint(k));
      return amount > 0;
    });
  const formValues = columnProducts(cone.forms, v);
  const wrongEntries = wrongIn(v, cone.entrySigns);
  const wrongForms = wrongIn(formValues, cone.formSigns);
  const faults = violations.list();
  const gain = toDouble(cone.gain(v, formValues));
  if (gain <= 0) faults.push({ kind: "certificate", amount: Math.abs(gain), message: cone.withoutGain });
  return { faults, wrongEntries, wrongForms };
}
