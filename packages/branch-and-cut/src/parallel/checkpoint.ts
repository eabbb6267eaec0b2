/**
 * A search as plain data, from which another process can go on. Postsolve is code, so the checkpoint has what each restart
 * gave to presolve, and presolve is run again. A fingerprint shows that it has led to the same problem; where it has not,
 * the search starts afresh from the incumbent. The root is solved again too, so cuts and bases are not kept.
 */
import type { Problem, SparseRow } from "@zerogap/model";
import { Formulation, type Presolved } from "../formulation.js";
import type { PseudocostState } from "../learnt/pseudocosts.js";
import type { Run } from "../run.js";
import type { ProofState } from "../solutions/solutions.js";
import type { Solve } from "../solve.js";
import type { Strategy } from "../strategy.js";
import type { Node } from "../tree/node.js";
import { tightenBounds, tightenedBounds } from "./fact-exchange.js";
import { type PackedNodes, packNodes, unpackNodes } from "./node-batch.js";

export interface CheckpointStore {
  /** The one to go on from. */
  readonly latest: Checkpoint | undefined;
  /** Called every few milliseconds while there is a tree. If a checkpoint is due, it makes one and copies it at once. */
  offer(make: () => Checkpoint): void;
}

/** How one run's problem, which has this fingerprint, became the next one's input. */
interface Restart extends Pick<Problem, "colLower" | "colUpper"> {
  readonly fingerprint: number;
  readonly rows: readonly SparseRow[];
}

export interface Checkpoint {
  /** The fingerprints of the solve's problem and of the run's. */
  readonly original: number;
  readonly fingerprint: number;
  readonly restarts: readonly Restart[];
  readonly runIndex: number;
  readonly strategy: Strategy;
  /** In the original's columns, with its objective. */
  readonly incumbent: Float64Array | undefined;
  readonly objective: number;
  readonly proof: ProofState;
  readonly nodes: number;
  readonly iterations: number;
  /** Pairs of bound and value that hold everywhere. */
  readonly bounds: Float64Array;
  readonly pseudocosts: PseudocostState;
  /** Those under leases included. */
  readonly open: PackedNodes;
}

/** Where the driver goes on. */
export interface Resumption extends Pick<Checkpoint, "runIndex" | "strategy"> {
  /** Yet to be presolved. */
  readonly formulation: Formulation;
}

/** The checkpoints of the search of one solve's whole problem. */
export class Checkpoints {
  private restarts: Restart[] = [];
  private resumed: Checkpoint | undefined = undefined;

  constructor(
    private readonly solve: Solve,
    private readonly store: CheckpointStore,
  ) {}

  /** Takes over the latest checkpoint's incumbent, and if its restarts can be repeated all that it has proved. */
  resume(reduce: (formulation: Formulation) => Presolved): Resumption | undefined {
    const { problem, solutions, effort } = this.solve;
    const { latest } = this.store;
    if (latest?.original !== fingerprintOf(problem)) return undefined;
    if (latest.incumbent) solutions.offer(latest.incumbent, "checkpoint", "lenient");
    if (!(solutions.objective <= latest.objective + solutions.tolerance)) return undefined;
    let formulation = Formulation.of(problem);
    for (const { fingerprint, colLower, colUpper, rows } of latest.restarts) {
      const reduced = reduce(formulation);
      if (typeof reduced === "string" || fingerprintOf(reduced.problem) !== fingerprint) return undefined;
      formulation = reduced.restricted(colLower, colUpper, rows);
    }
    solutions.restore(latest.proof);
    effort.countNodes(latest.nodes);
    effort.countIterations(latest.iterations);
    this.restarts = [...latest.restarts];
    this.resumed = latest;
    return { formulation, runIndex: latest.runIndex, strategy: latest.strategy };
  }

  /** Call before the root of each run. Returns the open nodes if it is the one that was resumed. */
  reopen(run: Run): Node[] | undefined {
    const { resumed } = this;
    const { problem } = run.formulation;
    this.resumed = undefined;
    if (!resumed || resumed.fingerprint !== fingerprintOf(problem)) return undefined;
    tightenBounds(run, resumed.bounds);
    run.learnt.pseudocosts.load(resumed.pseudocosts);
    return unpackNodes(resumed.open, [], problem.matrix.columns);
  }

  noteRestart({ formulation, domain }: Run, rows: readonly SparseRow[]): void {
    const fingerprint = fingerprintOf(formulation.problem);
    this.restarts.push({
      fingerprint,
      colLower: domain.globalLower.slice(),
      colUpper: domain.globalUpper.slice(),
      rows,
    });
  }

  offer(run: Run, strategy: Strategy, openNodes: () => Node[]): void {
    const { problem, solutions, effort } = this.solve;
    this.store.offer(() => ({
      original: fingerprintOf(problem),
      fingerprint: fingerprintOf(run.formulation.problem),
      restarts: this.restarts,
      runIndex: run.index,
      strategy,
      incumbent: solutions.incumbent,
      objective: solutions.objective,
      proof: solutions.proof,
      nodes: effort.nodes,
      iterations: effort.iterations,
      bounds: tightenedBounds(run),
      pseudocosts: run.learnt.pseudocosts.state(),
      open: packNodes(openNodes(), []),
    }));
  }
}

/** 53 bits of two multiplicative hashes over the bits of every number. */
function fingerprintOf({ matrix, cost, offset, colLower, colUpper, rowLower, rowUpper, integer }: Problem): number {
  const { rows, columns, start, index, value } = matrix;
  const real = new Float64Array(1);
  const words = new Int32Array(real.buffer);
  const entries = [start, index.subarray(0, start[columns]), value.subarray(0, start[columns])];
  let [low, high] = [1, 2];
  for (const part of [[rows, columns, offset], ...entries, cost, colLower, colUpper, rowLower, rowUpper, integer]) {
    for (let k = 0; k < 2 * part.length; k++) {
      real[0] = part[k >> 1] + 0;
      low = Math.imul(low ^ (low >>> 15) ^ words[k & 1], 0x9e3779b1);
      high = Math.imul(high ^ (high >>> 13) ^ words[k & 1], 0x85ebca6b);
    }
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}
