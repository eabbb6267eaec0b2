/**
 * A solution on its way back through the undo log, in the original numbering and for a minimisation: a positive dual or
 * reduced cost leans on a lower limit. A removed row starts basic with a zero dual, so dropping a row needs no record.
 *
 * The status of a nonbasic equation or fixed column always names the side that its price leans on, since undoing a
 * reduction may part the two sides. Without a basis the statuses just follow the signs of the prices.
 */
import { BasisStatus } from "@zerogap/model";

export class RestoredSolution {
  readonly hasDuals: boolean;
  readonly values: Float64Array;
  readonly duals: Float64Array;
  readonly reducedCosts: Float64Array;
  readonly columnStatus: Uint8Array;
  readonly rowStatus: Uint8Array;
  /** Whether the statuses have ceased to be a basis. They still tell which limits the prices lean on. */
  isBasisLost = false;

  constructor(rows: number, columns: number, hasDuals: boolean) {
    this.hasDuals = hasDuals;
    this.values = new Float64Array(columns);
    this.duals = new Float64Array(hasDuals ? rows : 0);
    this.reducedCosts = new Float64Array(hasDuals ? columns : 0);
    this.columnStatus = new Uint8Array(hasDuals ? columns : 0);
    this.rowStatus = new Uint8Array(hasDuals ? rows : 0);
  }

  makeColumnBasic(j: number): void {
    this.columnStatus[j] = BasisStatus.basic;
    this.reducedCosts[j] = 0;
  }

  /** Makes an equation nonbasic with the given dual. */
  priceEquation(i: number, dual: number): void {
    this.duals[i] = dual;
    this.rowStatus[i] = statusOfPrice(dual);
  }
}

/** The limit that a price leans on. */
export function statusOfPrice(price: number): BasisStatus {
  return price < 0 ? BasisStatus.atUpper : BasisStatus.atLower;
}

/** The status of `factor` times a quantity, given the quantity's own. */
export function scaledStatus(status: number, factor: number): number {
  if (factor > 0 || status === BasisStatus.basic || status === BasisStatus.free) return status;
  return status === BasisStatus.atLower ? BasisStatus.atUpper : BasisStatus.atLower;
}

/** A set of limits as bits, which `includesSide` tests a status against. */
export function sideSet(lower: boolean, upper: boolean): number {
  return (lower ? 1 << BasisStatus.atLower : 0) | (upper ? 1 << BasisStatus.atUpper : 0);
}

export function includesSide(sides: number, status: number): boolean {
  return (sides & (1 << status)) !== 0;
}
