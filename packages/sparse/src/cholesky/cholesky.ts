/**
 * Supernodal P M P' = L D L' without numerical pivoting, for M positive semidefinite or quasi-definite: a positive
 * definite block and a negative definite one, in any order. Each pivot must then have the sign of its diagonal entry.
 * One that has lost its sign or its digits marks a dependent row. It is dropped, as if it were infinite, and that
 * unknown comes out as zero.
 */
import { type Kernels, LOAD_CHUNK, type PanelLayout } from "../dense/kernels.js";
import { ScalarKernels } from "../dense/scalar-kernels.js";
import { LARGEST_MEMORY_BYTES, simdKernels } from "../dense/simd-kernels.js";
import { expectOptions, type Interrupt, neverInterrupt } from "../ordering/graph.js";
import { expectShape } from "../shapes.js";
import type { CholeskyAnalysis } from "./analysis.js";
import { type Batch, batchSteps, layOutPanels, placeEntries } from "./panels.js";
import type { FactorWorkers } from "./shared-factor.js";
import { leadRound, planSchedule, type Schedule } from "./shared-schedule.js";
import { supernodeRows } from "./supernodes.js";

/** The options of `Cholesky.allocate`. */
export interface CholeskyOptions {
  /** False uses plain JavaScript even where WebAssembly SIMD is available. Default true. */
  readonly simd?: boolean;
}

/** For sibling packages. */
export interface SharingOptions extends CholeskyOptions {
  /** Other threads, which a long factorisation is shared with where there is shared memory. */
  readonly workers?: FactorWorkers;
}

/** The options of one factorisation. */
export interface FactorizeOptions {
  /** Multiplies the diagonal by one plus this. Default 0. */
  readonly regularization?: number;
  /** A pivot below this share of its diagonal entry is dropped. Default 1e-14. */
  readonly pivotTolerance?: number;
  readonly interrupt?: Interrupt;
}

/** How a factorisation ended. An interrupted one cannot be solved with. */
export type FactorizeResult =
  { readonly status: "factored"; readonly droppedPivots: number } | { readonly status: "interrupted" };

/** A pivot below this is dropped whatever its diagonal entry, since dividing by it could overflow. */
const SMALLEST_PIVOT = 1e-150;
/** Values cleared between two interrupts. */
const CLEAR_CHUNK = 1 << 20;

/** A shorter factorisation, of some 30 ms, would be over many times before another thread had started. */
const LEAST_SHARED_WORK = 1e7;

/** A supernodal L D L' factorisation, for any number of matrices with one pattern. */
export class Cholesky {
  /** Whether the WebAssembly kernels are in use. */
  readonly simd: boolean;
  private kernels: Kernels;
  /** While other threads take part. */
  private shared: { readonly schedule: Schedule; readonly layout: PanelLayout } | undefined = undefined;
  private readonly entryCount: number;
  private readonly batches: readonly Batch[];
  private factored = false;
  /** Whether a shared factorisation was left unfinished, so that other threads may still write to its memory. */
  private isAbandoned = false;

  /** Makes room for the factor, or returns undefined if there is not enough memory. */
  static allocate(analysis: CholeskyAnalysis, options: CholeskyOptions = {}): Cholesky | undefined {
    expectShape(analysis?.supernodes, "the analysis", "what analyzeCholesky gives");
    expectOptions(options as object);
    const { simd = true, workers }: SharingOptions = options;
    if (analysis.bytes > LARGEST_MEMORY_BYTES) return undefined;
    try {
      return new Cholesky(analysis, simd, analysis.work >= LEAST_SHARED_WORK ? workers : undefined);
    } catch (error) {
      if (error instanceof RangeError) return undefined;
      throw error;
    }
  }

  private constructor(
    { pattern, graph, tree, supernodes }: CholeskyAnalysis,
    simd: boolean,
    pool: FactorWorkers | undefined,
  ) {
    const panels = layOutPanels(supernodes, supernodeRows(graph, tree, supernodes));
    const layout = { ...panels, order: tree.order, places: placeEntries(pattern, tree.order, panels) };
    const workers = typeof SharedArrayBuffer === "undefined" ? 0 : (pool?.size ?? 0);
    const fast = simd ? simdKernels(layout, workers) : undefined;
    this.simd = fast !== undefined;
    this.kernels = fast ?? new ScalarKernels(layout);
    this.entryCount = layout.places.length;
    this.batches = batchSteps(panels);
    if (!fast || workers === 0) return;
    const schedule = planSchedule(panels);
    this.shared = { schedule, layout };
    pool?.invite(fast.shares.map((share) => ({ panels: share, schedule })));
  }

  /** Factors the matrix that has these values at the entries of the analysed pattern. */
  factorize(value: Float64Array, options: FactorizeOptions = {}): FactorizeResult {
    expectShape(ArrayBuffer.isView(value), "the values", "a Float64Array, such as a matrix's value");
    expectOptions(options);
    const { regularization = 0, pivotTolerance = 1e-14, interrupt = neverInterrupt } = options;
    if (value.length < this.entryCount) {
      throw new RangeError(`the analysed pattern has ${this.entryCount} entries, but there are ${value.length} values`);
    }
    this.factored = false;
    if (this.isAbandoned) this.leaveSharedMemory();
    if (!this.load(value, interrupt)) return { status: "interrupted" };
    this.kernels.prepare(1 + regularization, pivotTolerance, SMALLEST_PIVOT);
    const outcome = this.eliminate(interrupt);
    this.isAbandoned = outcome !== "done" && this.shared !== undefined;
    if (outcome === "abandoned") return this.factorize(value, options);
    if (outcome === "interrupted") return { status: outcome };
    this.factored = true;
    return { status: "factored", droppedPivots: countZeros(this.kernels.pivots) };
  }

  /** Overwrites the right-hand side with the solution. */
  solve(rightHandSide: Float64Array): void {
    expectShape(ArrayBuffer.isView(rightHandSide), "the right-hand side", "a Float64Array");
    const { vector } = this.kernels;
    if (!this.factored) throw new Error("there is no factor to solve with; call factorize first, and let it finish");
    if (rightHandSide.length !== vector.length) {
      throw new RangeError(`the right-hand side has ${rightHandSide.length} entries, but needs ${vector.length}`);
    }
    vector.set(rightHandSide);
    this.kernels.solve();
    rightHandSide.set(vector);
  }

  private eliminate(interrupt: Interrupt): ReturnType<typeof leadRound> {
    const { kernels, shared } = this;
    if (shared) return leadRound(shared.schedule, kernels.eliminate, interrupt);
    let done = 0;
    for (const { end, work } of this.batches) {
      kernels.eliminate(done, end);
      done = end;
      if (interrupt(work)) return "interrupted";
    }
    return "done";
  }

  private leaveSharedMemory(): void {
    if (this.shared) this.kernels = simdKernels(this.shared.layout, 0) ?? new ScalarKernels(this.shared.layout);
    this.shared = undefined;
    this.isAbandoned = false;
  }

  private load(value: Float64Array, interrupt: Interrupt): boolean {
    const { values, entries } = this.kernels;
    for (let from = 0; from < values.length; from += CLEAR_CHUNK) {
      values.fill(0, from, from + CLEAR_CHUNK);
      if (interrupt(Math.min(CLEAR_CHUNK, values.length - from) >> 2)) return false;
    }
    for (let from = 0; from < this.entryCount; from += LOAD_CHUNK) {
      const to = Math.min(from + LOAD_CHUNK, this.entryCount);
      entries.set(value.subarray(from, to));
      this.kernels.load(from, to);
      if (interrupt(to - from)) return false;
    }
    return true;
  }
}

function countZeros(pivots: Float64Array): number {
  let zeros = 0;
  for (let j = pivots.indexOf(0); j >= 0; j = pivots.indexOf(0, j + 1)) zeros++;
  return zeros;
}
