/**
 * The jobs that are out, and how far each worker can be relied on. A lease ends once: by a result, or by being taken back.
 * A worker whose jobs fail gets longer leases and, from the second failure in a row, longer and longer pauses.
 */
import type { Node } from "../tree/node.js";

export interface Lease {
  readonly job: number;
  readonly worker: number;
  /** None in a race. */
  readonly leaves: readonly Node[];
  /** As numbered in the job. */
  readonly ancestors: readonly Node[];
  /** The least of the leaves'. */
  readonly lowerBound: number;
}

interface WorkerRecord {
  /** Oldest first. */
  leases: Lease[];
  failures: number;
  pausedUntil: number;
}

const MOST_DOUBLINGS = 6;

export class Leases {
  private readonly byJob = new Map<number, { readonly lease: Lease; heardAt: number }>();
  private readonly records: WorkerRecord[] = [];
  private knownNodes: Node[] | undefined = undefined;

  /** `clock` gives seconds. */
  constructor(
    private readonly seconds: number,
    private readonly clock: { readonly seconds: number },
  ) {}

  get all(): Lease[] {
    return Array.from(this.byJob.values(), ({ lease }) => lease);
  }

  /** Of all leases. It is the same list until they change. */
  get nodes(): readonly Node[] {
    return (this.knownNodes ??= this.all.flatMap(({ leaves }) => leaves));
  }

  find(job: number): Lease | undefined {
    return this.byJob.get(job)?.lease;
  }

  heldBy(worker: number): readonly Lease[] {
    return this.recordOf(worker).leases;
  }

  isPaused(worker: number): boolean {
    const { pausedUntil } = this.recordOf(worker);
    return pausedUntil > 0 && this.clock.seconds < pausedUntil;
  }

  grant(job: number, worker: number, leaves: readonly Node[], ancestors: readonly Node[]): void {
    const lowerBound = leaves.reduce((lowest, leaf) => Math.min(lowest, leaf.lowerBound), Infinity);
    const lease = { job, worker, leaves, ancestors, lowerBound };
    this.byJob.set(job, { lease, heardAt: this.clock.seconds });
    this.recordOf(worker).leases.push(lease);
    this.knownNodes = undefined;
  }

  renew(job: number): void {
    const entry = this.byJob.get(job);
    if (entry) entry.heardAt = this.clock.seconds;
  }

  end(lease: Lease): void {
    const record = this.recordOf(lease.worker);
    record.leases = record.leases.filter((other) => other !== lease);
    this.byJob.delete(lease.job);
    this.knownNodes = undefined;
  }

  /** Those that have not been heard of for too long. */
  expired(): Lease[] {
    const now = this.clock.seconds;
    const expired: Lease[] = [];
    for (const { lease, heardAt } of this.byJob.values())
      if (now - heardAt > this.seconds * 2 ** this.recordOf(lease.worker).failures) expired.push(lease);
    return expired;
  }

  noteSuccess(worker: number): void {
    Object.assign(this.recordOf(worker), { failures: 0, pausedUntil: 0 });
  }

  noteFailure(worker: number): void {
    const record = this.recordOf(worker);
    record.pausedUntil = this.clock.seconds + (this.seconds * (2 ** record.failures - 1)) / 4;
    record.failures = Math.min(record.failures + 1, MOST_DOUBLINGS);
  }

  /** It gets no further jobs. */
  noteLoss(worker: number): void {
    this.recordOf(worker).pausedUntil = Infinity;
  }

  private recordOf(worker: number): WorkerRecord {
    return (this.records[worker] ??= { leases: [], failures: 0, pausedUntil: 0 });
  }
}
