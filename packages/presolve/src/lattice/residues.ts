/**
 * If all but a few coefficients of an integer row are multiples of g, the few exceptions must reach the row's sides
 * modulo g on their own. One exception in an equation lies in a residue class. Otherwise their values are enumerated,
 * and their bounds shrink to the combinations that do.
 */
import { commonDivisor } from "../integers/common-divisor.js";
import type { WorkingModel } from "../working/working-model.js";
import { isExact } from "./change-of-variables.js";
import { gcd, modularInverse, residue } from "./integer-arithmetic.js";
import { type IntegerRow, integerRow } from "./integer-rows.js";
import { narrowBounds, restrictToClass } from "./residue-class.js";

const MOST_EXCEPTIONS = 6;
const MOST_COMBINATIONS = 1024;

/** Enumeration stops for the sweep after this many combinations, plus one for each nonzero. */
const BASE_COMBINATIONS = 20_000;

export function reduceByResidues(model: WorkingModel): void {
  const { matrix } = model;
  const workLimit = model.work + 8 * (BASE_COMBINATIONS + matrix.nonzeros);
  for (let i = 0; i < model.rowCount && model.verdict === undefined; i++) {
    const width = model.rowUpper[i] - model.rowLower[i];
    if (matrix.rows.size[i] < 2 || width === Infinity) continue;
    const largest = matrix.largest(matrix.rows, i);
    if (width >= largest || largest === matrix.smallest(matrix.rows, i)) continue;
    const row = integerRow(model, i);
    if (!row || row.lower > row.upper) continue;
    const isReduced =
      (row.lower === row.upper && restrictLoneException(model, row)) ||
      (model.work < workLimit && moduliOf(model, row).some((modulus) => enumerateExceptions(model, row, modulus)));
    if (isReduced) model.applied.residues++;
    if (model.shouldStop()) return;
  }
}

/** Finds a column whose coefficient is no multiple of the gcd g of all the others, and solves a x = b modulo g. */
function restrictLoneException(model: WorkingModel, { columns, coefficients, upper }: IntegerRow): boolean {
  const after = new Float64Array(columns.length + 1);
  for (let k = columns.length - 1; k >= 0; k--) after[k] = commonDivisor(after[k + 1], coefficients[k]);
  for (let k = 0, before = 0; k < columns.length; before = commonDivisor(before, coefficients[k++])) {
    const others = commonDivisor(before, after[k + 1]);
    if (others === after[0]) continue;
    const [a, side] = [BigInt(coefficients[k]), BigInt(upper)];
    const shared = gcd(a, BigInt(others));
    if (side % shared !== 0n) {
      model.verdict = "infeasible";
      return true;
    }
    const modulus = BigInt(others) / shared;
    const value = residue((side / shared) * modularInverse(a / shared, modulus), modulus);
    if (restrictToClass(model, columns[k], value, modulus)) return true;
  }
  return false;
}

/** Of MOST_EXCEPTIONS + 1 disjoint groups of coefficients, one has no exception. Each group's gcd seeds a modulus. */
export function moduliOf(model: WorkingModel, { coefficients, lower, upper }: IntegerRow): number[] {
  const seeds = new Array<number>(Math.min(coefficients.length, MOST_EXCEPTIONS + 1)).fill(0);
  coefficients.forEach((a, k) => (seeds[k % seeds.length] = commonDivisor(seeds[k % seeds.length], a)));
  const least = upper - lower + 2;
  const moduli = new Set<number>();
  for (const seed of new Set(seeds)) {
    if (seed < least) continue;
    model.work += 4 * coefficients.length;
    const shrink = (modulus: number, a: number): number => {
      const divisor = commonDivisor(modulus, a);
      return divisor >= least ? divisor : modulus;
    };
    moduli.add(seed).add(coefficients.reduce(shrink, seed));
  }
  return [...moduli];
}

/** The places of the coefficients that are no multiples of the modulus, or none if they are too many. */
export function exceptionsOf(model: WorkingModel, { coefficients }: IntegerRow, modulus: number): number[] {
  const places = [...coefficients.keys()].filter((k) => coefficients[k] % modulus !== 0);
  model.work += coefficients.length;
  return places.length > MOST_EXCEPTIONS ? [] : places;
}

function enumerateExceptions(model: WorkingModel, row: IntegerRow, modulus: number): boolean {
  const places = exceptionsOf(model, row, modulus);
  if (places.length === 0) return false;
  const columns = places.map((k) => row.columns[k]);
  const weights = places.map((k) => row.coefficients[k] % modulus);
  const lower = columns.map((j) => model.colLower[j]);
  const counts = columns.map((j, p) => model.colUpper[j] - lower[p] + 1);
  const combinations = counts.reduce((product, count) => product * count);
  const reach = weights.reduce((sum, a, p) => sum + Math.abs(a) * (Math.abs(lower[p]) + counts[p]), modulus);
  if (!(combinations <= MOST_COMBINATIONS) || !isExact(reach)) return false;
  const least = columns.map(() => Infinity);
  const most = columns.map(() => -Infinity);
  const x = lower.slice();
  for (let combination = 0; combination < combinations; combination++) {
    let missing = row.upper % modulus;
    for (let p = 0, digits = combination; p < x.length; digits = Math.floor(digits / counts[p++])) {
      x[p] = lower[p] + (digits % counts[p]);
      missing -= weights[p] * x[p];
    }
    // The other terms can bring the activity up to this far below the upper side, and no nearer.
    if (((missing % modulus) + modulus) % modulus > row.upper - row.lower) continue;
    for (let p = 0; p < x.length; p++) {
      least[p] = Math.min(least[p], x[p]);
      most[p] = Math.max(most[p], x[p]);
    }
  }
  model.work += 2 * combinations * x.length;
  return columns.filter((j, p) => narrowBounds(model, j, least[p], most[p])).length > 0;
}
