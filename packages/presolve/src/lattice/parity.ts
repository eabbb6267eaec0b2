/** Gaussian elimination modulo 2. If some equations add up to even = odd, they have no integer solution. */
import type { WorkingModel } from "../working/working-model.js";
import type { EquationSystem } from "./integer-rows.js";

/** Operations on words that a system may take for each of its nonzeros. */
const WORDS_PER_NONZERO = 100;

/** A word costs this share of a visit to a nonzero. */
const WORK_PER_WORD = 0.125;

/** False if no contradiction is found within the work limit. `place` gives each column's position in the system. */
export function hasParityConflict(model: WorkingModel, system: EquationSystem, place: Int32Array): boolean {
  const { equations, columns } = system;
  if (equations.every(({ upper }) => upper % 2 === 0)) return false;
  // The side has the last word to itself.
  const words = (columns.length >> 5) + 2;
  const limit = WORDS_PER_NONZERO * equations.reduce((sum, equation) => sum + equation.columns.length, 0);
  const byLeadingBit = new Map<number, Int32Array>();
  let used = 0;
  let isConflict = false;
  for (const equation of equations) {
    if (isConflict || used > limit) break;
    const bits = new Int32Array(words);
    equation.columns.forEach((j, k) => {
      if (equation.coefficients[k] % 2 !== 0) bits[place[j] >> 5] |= 1 << (place[j] & 31);
    });
    bits[words - 1] = Math.abs(equation.upper % 2);
    used += words;
    let word = 0;
    while (word < words - 1) {
      if (bits[word] === 0) {
        word++;
        continue;
      }
      const leading = 32 * word + Math.clz32(bits[word]);
      const pivot = byLeadingBit.get(leading);
      if (!pivot) {
        byLeadingBit.set(leading, bits);
        break;
      }
      for (let w = word; w < words; w++) bits[w] ^= pivot[w];
      used += words - word + 8;
    }
    isConflict = word === words - 1 && bits[word] === 1;
  }
  model.work += Math.ceil(WORK_PER_WORD * used);
  return isConflict;
}
