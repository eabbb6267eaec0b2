/** The records that the LU's kernels work on, and the growing of their arrays, which kernels cannot do themselves. */
import { growIntegers, growReals } from "../grow.js";
import type { CountBuckets } from "./kernels/count-buckets.kernel.js";
import type { Packed } from "./kernels/forrest-tomlin.kernel.js";
import type { Nucleus } from "./kernels/markowitz.kernel.js";
import type { Segments } from "./kernels/segments.kernel.js";
import type { ActiveMatrix } from "./kernels/singletons.kernel.js";
import type { Solver } from "./kernels/solve.kernel.js";
import type { LuWorkspace } from "./lu-workspace.js";

const NO_INTEGERS: Int32Array = /* @__PURE__ */ new Int32Array(0);
const NO_REALS: Float64Array = /* @__PURE__ */ new Float64Array(0);

/** Room beyond what is asked for, so that small arrays do not grow step by step. */
const SPARE_POSITIONS = 64;
const SPARE_ENTRIES = 256;

export class Storage {
  readonly solver: Solver;
  readonly active: ActiveMatrix;
  /** The rows that the arrays have room for. */
  #rows = -1;
  #madeNucleus: Nucleus | undefined = undefined;
  readonly #pools: Segments[] = [];

  constructor(
    private readonly space: LuWorkspace,
    negligible: number,
  ) {
    const factors = space.record("Factors", {
      size: 0,
      count: 0,
      units: 0,
      entries: 0,
      lowerColumns: this.#segments(),
      lowerRows: this.#segments(),
      upperColumns: this.#segments(),
      upperRows: this.#segments(),
      inversePivot: NO_REALS,
      rowAt: NO_INTEGERS,
      basisPositionAt: NO_INTEGERS,
      positionOfRow: NO_INTEGERS,
      pivotPositionOf: NO_INTEGERS,
      filledColumns: NO_INTEGERS,
      filledColumnCount: 0,
      filledRows: NO_INTEGERS,
      filledRowCount: 0,
    });
    const packed = (): Packed => space.record("Packed", { index: NO_INTEGERS, value: NO_REALS, count: 0 });
    const updates = space.record("Updates", {
      count: 0,
      transformations: this.#segments(),
      retired: NO_INTEGERS,
      rowEntries: 0,
      upperGrowth: 0,
      spike: packed(),
      partialRow: packed(),
    });
    const queue = space.record("BitQueue", {
      words: NO_INTEGERS,
      middle: NO_INTEGERS,
      top: NO_INTEGERS,
      peak: NO_INTEGERS,
    });
    this.solver = space.record("Solver", {
      factors,
      updates,
      x: NO_REALS,
      nonzeros: NO_INTEGERS,
      queue,
      negligible,
      denseShare: 0,
      positions: 0,
      work: 0,
      factorWork: 0,
      overhead: 0,
    });
    this.active = space.record("ActiveMatrix", {
      columns: 0,
      start: NO_INTEGERS,
      index: NO_INTEGERS,
      value: NO_REALS,
      basic: NO_INTEGERS,
      columnCount: NO_INTEGERS,
      rowCount: NO_INTEGERS,
      noiseLevel: NO_REALS,
      rowStart: NO_INTEGERS,
      rowBasisPositions: NO_INTEGERS,
      pending: NO_INTEGERS,
    });
  }

  /** Makes room for a basis of this size. What the arrays held is lost. */
  reserveRows(size: number): void {
    if (size <= this.#rows) return;
    const space = this.space;
    const active = this.active;
    const { factors } = this.solver;
    const rows = (this.#rows = Math.max(size, 2 * this.#rows));
    factors.rowAt = space.integers(rows);
    factors.positionOfRow = space.integers(rows);
    factors.pivotPositionOf = space.integers(rows);
    factors.filledColumns = space.integers(rows);
    factors.filledRows = space.integers(rows);
    active.columnCount = space.integers(rows);
    active.rowCount = space.integers(rows);
    active.noiseLevel = space.reals(rows);
    active.rowStart = space.integers(rows + 1);
    active.pending = space.integers(rows);
    this.#reserveSegments(factors.lowerColumns, rows);
    this.#reserveSegments(factors.lowerRows, rows);
    this.reservePositions(size);
  }

  reservePositions(count: number): void {
    const { space, solver } = this;
    if (count < solver.positions) return;
    const { factors, updates, queue } = solver;
    const positions = (solver.positions = count + Math.min(count, 2000) + (count >> 2) + SPARE_POSITIONS);
    factors.inversePivot = growReals(factors.inversePivot, positions, space);
    factors.basisPositionAt = growIntegers(factors.basisPositionAt, positions, space);
    updates.retired = growIntegers(updates.retired, positions, space);
    for (const packed of [updates.spike, updates.partialRow]) {
      packed.index = growIntegers(packed.index, positions + 1, space);
      packed.value = growReals(packed.value, positions + 1, space);
    }
    this.#reserveSegments(factors.upperColumns, positions);
    this.#reserveSegments(factors.upperRows, positions);
    this.#reserveSegments(updates.transformations, positions);
    solver.x = space.reals(positions);
    solver.nonzeros = space.integers(positions + 1);
    queue.words = space.integers((positions >> 5) + 1);
    queue.middle = space.integers((positions >> 10) + 1);
    queue.top = space.integers((positions >> 15) + 1);
    queue.peak = space.integers((positions >> 20) + 1);
  }

  reserveForSingletons(entries: number): void {
    const { factors } = this.solver;
    this.active.rowBasisPositions = growIntegers(this.active.rowBasisPositions, entries, this.space);
    this.#reserveEntries(factors.lowerColumns, entries);
    this.#reserveEntries(factors.upperColumns, entries);
  }

  /** A nucleus with room to load a basis of this many entries. Many bases never need one. */
  nucleus(entries: number): Nucleus {
    const space = this.space;
    const rows = this.#rows;
    const nucleus = (this.#madeNucleus ??= this.#emptyNucleus());
    if (nucleus.finished.length < rows) {
      nucleus.finished = space.integers(rows);
      nucleus.largest = space.reals(rows);
      nucleus.noiseLevel = this.active.noiseLevel;
      nucleus.multiplier = space.reals(rows);
      nucleus.updatedBy = space.integers(rows);
      for (const buckets of [nucleus.columnsByCount, nucleus.rowsByCount]) {
        buckets.first = space.integers(rows + 1);
        buckets.next = space.integers(rows);
        buckets.previous = space.integers(rows);
      }
      this.#reserveSegments(nucleus.columns, rows);
      this.#reserveSegments(nucleus.rows, rows);
    }
    this.#reserveEntries(nucleus.columns, 2 * (entries + rows));
    this.#reserveEntries(nucleus.rows, 2 * (entries + rows));
    return nucleus;
  }

  /** Call when a kernel has returned for want of room. */
  growAsWanted(): void {
    for (const segments of this.#pools) this.#reserveEntries(segments, segments.wanted);
  }

  #emptyNucleus(): Nucleus {
    const buckets = (): CountBuckets =>
      this.space.record("CountBuckets", { first: NO_INTEGERS, next: NO_INTEGERS, previous: NO_INTEGERS });
    return this.space.record("Nucleus", {
      threshold: 0,
      columns: this.#segments(),
      rows: this.#segments(),
      finished: NO_INTEGERS,
      columnsByCount: buckets(),
      rowsByCount: buckets(),
      largest: NO_REALS,
      noiseLevel: NO_REALS,
      multiplier: NO_REALS,
      updatedBy: NO_INTEGERS,
      stamp: 0,
      pivotRow: 0,
      pivotBasisPosition: 0,
      merit: 0,
      work: 0,
    });
  }

  #segments(): Segments {
    const segments = this.space.record("Segments", {
      start: NO_INTEGERS,
      end: NO_INTEGERS,
      limit: NO_INTEGERS,
      index: NO_INTEGERS,
      value: NO_REALS,
      tail: 0,
      capacity: 0,
      wanted: 0,
    });
    this.#pools.push(segments);
    return segments;
  }

  #reserveSegments(segments: Segments, count: number): void {
    segments.start = growIntegers(segments.start, count, this.space);
    segments.end = growIntegers(segments.end, count, this.space);
    segments.limit = growIntegers(segments.limit, count, this.space);
  }

  #reserveEntries(segments: Segments, count: number): void {
    if (count <= segments.capacity) return;
    segments.index = growIntegers(segments.index, count + SPARE_ENTRIES, this.space);
    segments.value = growReals(segments.value, count + SPARE_ENTRIES, this.space);
    segments.capacity = segments.index.length;
  }
}
