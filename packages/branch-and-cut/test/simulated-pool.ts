import { Budget, type Problem } from "@zerogap/model";
import { Random } from "@zerogap/model/internal";
import type { MipOptions, MipResult } from "../src/index.js";
import {
  type CheckpointStore,
  type Request,
  type Result,
  searchInSteps,
  SearchWorker,
  type WorkerPool,
} from "../src/internal.js";

/** Chances are per message, and times are in ticks: one for each pause of the search. */
export interface Faults {
  readonly drop?: number;
  readonly repeat?: number;
  /** Each message takes a random time up to this, so that they overtake one another. */
  readonly delay?: number;
  /** Per worker and tick: it forgets its problem and its jobs. */
  readonly crash?: number;
  /** Whether a job goes to any worker, as from a queue. */
  readonly isQueue?: boolean;
  /** May change a result on its way, or drop it. */
  readonly tamper?: (result: Result) => Result | undefined;
}

export interface Simulation extends Faults {
  readonly seed: number;
  readonly size?: number;
  readonly options?: MipOptions;
  readonly checkpoints?: CheckpointStore;
  /** Whether the coordinator dies now. */
  readonly dies?: () => boolean;
}

export interface Trace {
  /** Undefined if the coordinator has died. */
  readonly result: MipResult | undefined;
  readonly requests: Request[];
  readonly results: Result[];
  readonly bounds: { readonly tick: number; readonly bound: number; readonly openNodes: number }[];
  /** The ticks at which jobs were withdrawn while the coordinator had nodes of its own. */
  readonly busyWithdrawals: number;
}

const LEASE_TICKS = 12;

/** Workers in this thread, behind a faulty transport that clones all that passes. The clock is simulated too. */
export function simulate(problem: Problem, simulation: Simulation): Trace {
  const { seed, size = 2, drop = 0, repeat = 0, delay = 0, crash = 0, isQueue, tamper = (own) => own } = simulation;
  const random = new Random(seed);
  const searchers = new Array<SearchWorker | undefined>(size).fill(undefined);
  const inbox: { worker: number; result: Result }[] = [];
  const [requests, results, bounds]: [Request[], Result[], Trace["bounds"]] = [[], [], []];
  let inTransit: { due: number; deliver: () => void }[] = [];
  let [tick, busyWithdrawals, isBusy] = [0, 0, false];

  function transmit<T>(message: T, deliver: (copy: T) => void): void {
    for (let copies = random.next() < drop ? 0 : random.next() < repeat ? 2 : 1; copies > 0; copies--) {
      const copy = structuredClone(message);
      inTransit.push({ due: tick + random.integer(0, delay), deliver: () => deliver(copy) });
    }
  }
  function answer(worker: number, given: Result): void {
    results.push(given);
    const result = tamper(structuredClone(given));
    if (result) transmit({ worker, result }, (message) => inbox.push(message));
  }
  function deliver(worker: number, request: Request): void {
    if (request.kind !== "problem") return searchers[worker]?.take(request);
    searchers[worker]?.close();
    searchers[worker] = new SearchWorker(request, new Budget(), (result) => answer(worker, result));
  }
  const pool: WorkerPool = {
    size: () => size,
    send(addressee, request) {
      requests.push(request);
      if (request.kind === "withdraw" && isBusy) busyWithdrawals++;
      const worker = isQueue && request.kind === "job" ? random.integer(0, size - 1) : addressee;
      transmit(request, (copy) => deliver(worker, copy));
    },
    receive: () => inbox.shift(),
    pacing: { shortestJob: 5e5, longestJob: 2e6, overrun: 2, leaseSeconds: LEASE_TICKS },
    checkpoints: simulation.checkpoints,
  };

  const realNow = performance.now;
  performance.now = () => 1000 * tick;
  try {
    const onProgress: MipOptions["onProgress"] = ({ bound, openNodes }) => bounds.push({ tick, bound, openNodes });
    const steps = searchInSteps(problem, { ...simulation.options, gap: 0, onProgress }, pool);
    for (let next = steps.next(); ; next = steps.next(), tick++) {
      if (next.done || simulation.dies?.())
        return { result: next.done ? next.value : undefined, requests, results, bounds, busyWithdrawals };
      isBusy = next.value === "busy";
      const arrived = inTransit.filter(({ due }) => due <= tick);
      inTransit = inTransit.filter(({ due }) => due > tick);
      for (const { deliver } of arrived) deliver();
      searchers.forEach((searcher, worker) => {
        if (random.next() < crash) searchers[worker] = undefined;
        else if (random.next() < 0.7) searcher?.step();
      });
    }
  } finally {
    performance.now = realNow;
    for (const searcher of searchers) searcher?.close();
  }
}
