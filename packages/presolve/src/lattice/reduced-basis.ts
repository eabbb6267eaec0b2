/**
 * The basis reduction of Lenstra, Lenstra and Lovász, in integers only. With b*_k the Gram-Schmidt vectors, gram[k] is
 * the product of |b*_l|^2 over l < k, and scaled[k][l] is gram[l + 1] times the coefficient of b*_l in b_k. Both are
 * integers, so every division below is exact.
 */
import type { Allowance } from "./hermite.js";
import { abs, addMultiple, dot, nearestQuotient, type Vector } from "./integer-arithmetic.js";

/** Lovász's constant, in hundredths. */
const LOVASZ = 90n;

export class ReducedBasis {
  private readonly gram = [1n];
  private readonly scaled: Vector[] = [];

  private constructor(readonly vectors: Vector[]) {}

  /** A short, nearly orthogonal basis of the lattice of independent `vectors`, unless the allowance runs out. */
  static of(vectors: readonly Vector[], allowance: Allowance): ReducedBasis | undefined {
    const basis = new ReducedBasis(vectors.map((vector) => vector.slice()));
    return basis.reduce(allowance) ? basis : undefined;
  }

  /** The coordinates of a lattice point near `target`, which is `target` if that is one (Babai's nearest plane). */
  nearest(target: Vector): Vector {
    const count = this.vectors.length;
    const projections = this.project(target, count);
    const coordinates = projections.map(() => 0n);
    for (let l = count - 1; l >= 0; l--) {
      coordinates[l] = nearestQuotient(projections[l], this.gram[l + 1]);
      addMultiple(projections, -coordinates[l], this.scaled[l]);
    }
    return coordinates;
  }

  private reduce(allowance: Allowance): boolean {
    const { vectors, gram, scaled } = this;
    for (let k = 0; k < vectors.length;) {
      if (allowance.left < 0) return false;
      if (k === scaled.length) {
        scaled.push(this.project(vectors[k], k));
        gram.push(this.eliminate(dot(vectors[k], vectors[k]), scaled[k], scaled[k], k));
        allowance.left -= k * (2 * k + vectors[k].length);
      }
      if (k > 0) allowance.left -= this.sizeReduce(k, k - 1);
      if (k > 0 && 100n * (gram[k + 1] * gram[k - 1] + scaled[k][k - 1] ** 2n) < LOVASZ * gram[k] ** 2n) {
        allowance.left -= 8 * (scaled.length - k);
        this.swap(k--);
      } else {
        for (let l = k - 2; l >= 0; l--) allowance.left -= this.sizeReduce(k, l);
        k++;
      }
    }
    return true;
  }

  /** What `scaled` would hold for `vector`, against the first `count` of the basis. */
  private project(vector: Vector, count: number): Vector {
    const projections: Vector = [];
    for (let l = 0; l < count; l++) {
      projections.push(this.eliminate(dot(vector, this.vectors[l]), projections, this.scaled[l], l));
    }
    return projections;
  }

  /** Takes the first `count` Gram-Schmidt directions out of the product of two vectors with the given projections. */
  private eliminate(product: bigint, a: Vector, b: Vector, count: number): bigint {
    for (let l = 0; l < count; l++) product = (this.gram[l + 1] * product - a[l] * b[l]) / this.gram[l];
    return product;
  }

  /** Subtracts the nearest multiple of b_l from b_k, and returns the number of operations. */
  private sizeReduce(k: number, l: number): number {
    const { vectors, gram, scaled } = this;
    if (2n * abs(scaled[k][l]) <= gram[l + 1]) return 2;
    const quotient = nearestQuotient(scaled[k][l], gram[l + 1]);
    addMultiple(vectors[k], -quotient, vectors[l]);
    addMultiple(scaled[k], -quotient, scaled[l]);
    scaled[k][l] -= quotient * gram[l + 1];
    return vectors[k].length + l;
  }

  /** Exchanges b_k and b_(k - 1). */
  private swap(k: number): void {
    const { vectors, gram, scaled } = this;
    const shared = scaled[k][k - 1];
    [vectors[k - 1], vectors[k]] = [vectors[k], vectors[k - 1]];
    [scaled[k - 1], scaled[k]] = [scaled[k].slice(0, k - 1), [...scaled[k - 1], shared]];
    const between = (gram[k - 1] * gram[k + 1] + shared * shared) / gram[k];
    for (const later of scaled.slice(k + 1)) {
      const old = later[k];
      later[k] = (gram[k + 1] * later[k - 1] - shared * old) / gram[k];
      later[k - 1] = (between * old + shared * later[k]) / gram[k + 1];
    }
    gram[k] = between;
  }
}
