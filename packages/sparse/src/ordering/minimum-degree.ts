/**
 * Approximate minimum degree (Amestoy, Davis and Duff) on the quotient graph.
 *
 * An eliminated vertex becomes an element: the clique Le of its remaining neighbours, stored as a list. A variable
 * lists its elements, then the variables that it still touches directly. After pivot p, the degree of i in Lp is at most
 *
 *     |Lp \ i| + |variables of i| + the sum over its other elements e of |Le \ Lp|.
 *
 * Variables with the same lists merge into one, whose weight is their number; all the sizes above are weighted.
 * The rule "fill" ranks by the mean fill instead (Rothberg and Eisenstat): of the d^2 / 2 edges among d neighbours,
 * those inside Lp exist already, and the rest are shared between the merged variables.
 */
import { expectVector } from "../shapes.js";
import { BucketQueue } from "./bucket-queue.js";
import { denseDegree, expectGraph, expectOptions, type Graph, type Interrupt, neverInterrupt } from "./graph.js";

/** The options of `minimumDegree`. */
export interface MinimumDegreeOptions {
  /** What the next pivot has least of. Default "degree". */
  readonly rule?: "degree" | "fill";
  /** A small integer for each vertex. Lower stages are eliminated first. Default: all in stage 0. */
  readonly stage?: Int32Array;
  readonly interrupt?: Interrupt;
}

const WORK_BETWEEN_INTERRUPTS = 200_000;
/** Stamps start again here, so that they stay small integers. */
const LARGEST_STAMP = 2 ** 29;
const ABSORBED = 0;

/** The vertices in the order of their elimination, or undefined if interrupted. */
export function minimumDegree(graph: Graph, options: MinimumDegreeOptions = {}): Int32Array | undefined {
  expectGraph(graph);
  expectOptions(options);
  const { rule = "degree", stage = new Int32Array(graph.size), interrupt = neverInterrupt } = options;
  expectVector(stage, "stage", graph.size);
  const quotient = new QuotientGraph(graph, stage, rule === "fill");
  for (let current = 0; quotient.remaining > 0; current++) {
    quotient.openStage(current);
    while (quotient.candidates.count > 0) {
      quotient.eliminate(quotient.candidates.removeLeast());
      if (quotient.work < WORK_BETWEEN_INTERRUPTS) continue;
      if (interrupt(quotient.work)) return undefined;
      quotient.work = 0;
    }
  }
  return interrupt(quotient.work) ? undefined : quotient.order;
}

/** `minimumDegree` by the rule "fill", with no options, for the LU's small bundle. */
export function minimumFill(graph: Graph): Int32Array {
  const quotient = new QuotientGraph(graph, new Int32Array(graph.size), true);
  quotient.openStage(0);
  while (quotient.candidates.count > 0) quotient.eliminate(quotient.candidates.removeLeast());
  return quotient.order;
}

/** Its members are # private, so that a minifier can shorten their names. */
class QuotientGraph {
  readonly order: Int32Array;
  readonly candidates: BucketQueue;
  /** The weight of the variables not yet eliminated. */
  remaining = 0;
  work = 0;
  readonly #stage: Int32Array;
  readonly #byFill: boolean;
  #ordered = 0;
  #currentStage = 0;
  /** All the lists: that of v is `length[v]` entries from `start[v]`, and the first `elements[v]` are elements. */
  #pool: Int32Array;
  #poolEnd: number;
  readonly #start: Int32Array;
  readonly #length: Int32Array;
  readonly #elements: Int32Array;
  /** Zero for all but living variables, and negated for those in Lp. */
  readonly #weight: Int32Array;
  /** A variable's approximate degree, or an element's weighted size. */
  readonly #degree: Int32Array;
  readonly #score: Int32Array;
  /** `stamp + |Le \ Lp|` for the elements that meet Lp, ABSORBED for dead ones, and less than `stamp` otherwise. */
  readonly #outside: Int32Array;
  #stamp = 2;
  #largestElement = 0;
  /** Rings of merged variables. */
  readonly #nextMember: Int32Array;
  readonly #hash: Int32Array;
  readonly #hashHead: Int32Array;
  readonly #hashNext: Int32Array;

  constructor(graph: Graph, stage: Int32Array, byFill: boolean) {
    this.#stage = stage;
    this.#byFill = byFill;
    const { size, start, neighbor } = graph;
    this.order = new Int32Array(size);
    this.candidates = new BucketQueue(size);
    this.#poolEnd = start[size];
    this.#pool = new Int32Array(this.#poolEnd + (this.#poolEnd >> 2) + 2 * size);
    this.#pool.set(neighbor.subarray(0, this.#poolEnd));
    this.#start = start.slice();
    this.#length = new Int32Array(size);
    this.#elements = new Int32Array(size);
    this.#weight = new Int32Array(size);
    this.#outside = new Int32Array(size).fill(1);
    this.#nextMember = new Int32Array(size);
    this.#hash = new Int32Array(size);
    this.#hashHead = new Int32Array(size).fill(-1);
    this.#hashNext = new Int32Array(size);
    this.#setDenseVerticesAside(graph);
    this.#degree = this.#length.slice();
    this.#score = this.#length.slice();
  }

  #setDenseVerticesAside(graph: Graph): void {
    const { size, start } = graph;
    const limit = denseDegree(graph);
    let last = size;
    for (let v = 0; v < size; v++) {
      this.#nextMember[v] = v;
      if (start[v + 1] - start[v] > limit) this.order[--last] = v;
      else {
        this.#length[v] = start[v + 1] - start[v];
        this.#weight[v] = 1;
      }
    }
    this.remaining = last;
  }

  openStage(current: number): void {
    this.#currentStage = current;
    for (let v = 0; v < this.#weight.length; v++) {
      if (this.#weight[v] > 0 && this.#stage[v] === current) this.candidates.insert(v, this.#score[v]);
    }
    this.work += this.#weight.length;
  }

  eliminate(pivot: number): void {
    this.#emit(pivot);
    this.#formElement(pivot);
    const from = this.#start[pivot];
    const to = from + this.#length[pivot];
    for (let k = from; k < to; k++) this.#measureElementsOf(this.#pool[k]);
    for (let k = from; k < to; k++) this.#updateVariable(this.#pool[k], pivot);
    this.#stamp += this.#largestElement + 1;
    for (let k = from; k < to; k++) this.#mergeTwinsOf(this.#pool[k]);
    this.#finishElement(pivot);
    if (this.#stamp > LARGEST_STAMP) this.#restartStamps();
  }

  #emit(variable: number): void {
    let member = variable;
    do {
      this.order[this.#ordered++] = member;
      member = this.#nextMember[member];
    } while (member !== variable);
    this.remaining -= Math.abs(this.#weight[variable]);
    this.#weight[variable] = 0;
  }

  /** Lp is the union of the pivot's elements, which it absorbs, and its variables. */
  #formElement(pivot: number): void {
    if (this.#poolEnd + this.remaining > this.#pool.length) this.#compact();
    const pool = this.#pool;
    const start = this.#start;
    const length = this.#length;
    const first = this.#poolEnd;
    const variables = start[pivot] + this.#elements[pivot];
    this.#degree[pivot] = 0;
    for (let k = start[pivot]; k < variables; k++) {
      const element = pool[k];
      this.#collect(pivot, start[element], start[element] + length[element]);
      this.#absorb(element);
    }
    this.#collect(pivot, variables, start[pivot] + length[pivot]);
    start[pivot] = first;
    length[pivot] = this.#poolEnd - first;
    this.#largestElement = Math.max(this.#largestElement, this.#degree[pivot]);
  }

  #collect(pivot: number, from: number, to: number): void {
    const pool = this.#pool;
    const weight = this.#weight;
    for (let k = from; k < to; k++) {
      const variable = pool[k];
      if (weight[variable] <= 0) continue;
      this.#degree[pivot] += weight[variable];
      weight[variable] = -weight[variable];
      pool[this.#poolEnd++] = variable;
      this.candidates.remove(variable);
    }
  }

  #absorb(element: number): void {
    this.#outside[element] = ABSORBED;
    this.#length[element] = 0;
  }

  #measureElementsOf(variable: number): void {
    const pool = this.#pool;
    const outside = this.#outside;
    const degree = this.#degree;
    const stamp = this.#stamp;
    const weight = -this.#weight[variable];
    for (let k = this.#start[variable], end = k + this.#elements[variable]; k < end; k++) {
      const element = pool[k];
      if (outside[element] >= stamp) outside[element] -= weight;
      else if (outside[element] !== ABSORBED) outside[element] = stamp + degree[element] - weight;
    }
  }

  /** Prunes the variable's list, puts the pivot in it, and leaves in `degree` the part that lies outside Lp. */
  #updateVariable(variable: number, pivot: number): void {
    const pool = this.#pool;
    const outside = this.#outside;
    const weight = this.#weight;
    const stamp = this.#stamp;
    const first = this.#start[variable];
    const oldVariables = first + this.#elements[variable];
    let end = first;
    let degree = 0;
    let hash = 0;
    for (let k = first; k < oldVariables; k++) {
      const element = pool[k];
      if (outside[element] > stamp) {
        degree += outside[element] - stamp;
        hash = (hash + element) | 0;
        pool[end++] = element;
      } else this.#absorb(element);
    }
    const variables = end;
    for (let k = oldVariables, oldEnd = first + this.#length[variable]; k < oldEnd; k++) {
      const other = pool[k];
      if (weight[other] <= 0) continue;
      degree += weight[other];
      hash = (hash + other) | 0;
      pool[end++] = other;
    }
    this.work += 40 + 3 * this.#length[variable];
    if (end === first && this.#stage[variable] === this.#currentStage) {
      // It touches nothing but Lp, so eliminating it now makes no fill.
      this.#degree[pivot] += weight[variable];
      this.#length[variable] = 0;
      this.#emit(variable);
      return;
    }
    // There is room: the list has lost the pivot itself, or an element that the pivot absorbed.
    pool[end] = pool[variables];
    pool[variables] = pool[first];
    pool[first] = pivot;
    this.#elements[variable] = variables - first + 1;
    this.#length[variable] = end - first + 1;
    this.#degree[variable] = Math.min(this.#degree[variable], degree);
    const bucket = (hash & 0x3fffffff) % weight.length;
    this.#hash[variable] = bucket;
    this.#hashNext[variable] = this.#hashHead[bucket];
    this.#hashHead[bucket] = variable;
  }

  /** Merges the variables with equal lists in this variable's hash bucket, and empties the bucket. */
  #mergeTwinsOf(variable: number): void {
    const pool = this.#pool;
    const weight = this.#weight;
    const hashNext = this.#hashNext;
    const outside = this.#outside;
    if (weight[variable] === 0) return;
    const head = this.#hashHead[this.#hash[variable]];
    this.#hashHead[this.#hash[variable]] = -1;
    for (let kept = head; kept >= 0 && hashNext[kept] >= 0; kept = hashNext[kept]) {
      for (let k = this.#start[kept] + 1, end = k + this.#length[kept] - 1; k < end; k++)
        outside[pool[k]] = this.#stamp;
      let before = kept;
      for (let other = hashNext[kept]; other >= 0; other = hashNext[other]) {
        if (this.#isTwin(kept, other)) {
          this.#merge(kept, other);
          hashNext[before] = hashNext[other];
        } else before = other;
      }
      this.#stamp++;
    }
  }

  /** The list of `kept` must be stamped. */
  #isTwin(kept: number, other: number): boolean {
    const pool = this.#pool;
    const length = this.#length;
    const elements = this.#elements;
    const stage = this.#stage;
    const outside = this.#outside;
    const stamp = this.#stamp;
    if (length[kept] !== length[other] || elements[kept] !== elements[other]) return false;
    for (let k = this.#start[other] + 1, end = k + length[other] - 1; k < end; k++) {
      if (outside[pool[k]] !== stamp) return false;
    }
    return stage[kept] === stage[other];
  }

  #merge(kept: number, other: number): void {
    this.#weight[kept] += this.#weight[other];
    this.#weight[other] = 0;
    this.#length[other] = 0;
    const second = this.#nextMember[kept];
    this.#nextMember[kept] = this.#nextMember[other];
    this.#nextMember[other] = second;
  }

  /** Drops the merged and eliminated variables from Lp, and ranks the others again. */
  #finishElement(pivot: number): void {
    const pool = this.#pool;
    const weight = this.#weight;
    const degree = this.#degree;
    const first = this.#start[pivot];
    let end = first;
    for (let k = first, oldEnd = first + this.#length[pivot]; k < oldEnd; k++) {
      const variable = pool[k];
      const members = -weight[variable];
      if (members === 0) continue;
      weight[variable] = members;
      pool[end++] = variable;
      const inside = degree[pivot] - members;
      const total = Math.min(degree[variable] + inside, this.remaining - members);
      degree[variable] = total;
      this.#score[variable] = this.#byFill ? Math.sqrt((total * total - inside * inside) / members) : total;
      if (this.#stage[variable] === this.#currentStage) this.candidates.insert(variable, this.#score[variable]);
    }
    this.#length[pivot] = end - first;
    this.#poolEnd = end;
  }

  /** Moves the living lists to a new pool. Together they are never longer than the graph was. */
  #compact(): void {
    const pool = this.#pool;
    const start = this.#start;
    const length = this.#length;
    const fresh = new Int32Array(pool.length);
    let end = 0;
    for (let v = 0; v < length.length; v++) {
      const from = start[v];
      start[v] = end;
      for (let k = 0; k < length[v]; k++) fresh[end++] = pool[from + k];
    }
    this.#pool = fresh;
    this.#poolEnd = end;
    this.work += end;
  }

  #restartStamps(): void {
    for (let v = 0; v < this.#outside.length; v++) if (this.#outside[v] !== ABSORBED) this.#outside[v] = 1;
    this.#stamp = 2;
  }
}
