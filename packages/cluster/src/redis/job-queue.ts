/** The one queue of a cluster. A job only names records in the store, so BullMQ's JSON never has to carry numbers. */
import { Queue } from "bullmq";
import type { Connection } from "./connection.js";
import { isId, type Keys } from "./keys.js";

export const QUEUE = "jobs";

/** To run a solve, or to coordinate it if it is distributed. */
export interface SolveTicket {
  readonly kind: "solve";
  readonly solve: string;
}

/** To do one job of a distributed search. */
export interface SearchTicket {
  readonly kind: "search";
  readonly solve: string;
  readonly attempt: string;
  /** The digest of the presolved problem. */
  readonly problem: string;
  readonly problemId: number;
  readonly job: number;
}

export type Ticket = SolveTicket | SearchTicket;

export function isTicket(data: unknown): data is Ticket {
  const { kind, solve, attempt, problem, problemId, job } = (data ?? {}) as Partial<
    Record<keyof SearchTicket, unknown>
  >;
  if (kind === "solve") return isId(solve);
  return kind === "search" && [solve, attempt, problem].every(isId) && [problemId, job].every(Number.isSafeInteger);
}

export class JobQueue {
  private readonly queue: Queue<Ticket>;

  /** The connection must be open. */
  constructor(connection: Connection, keys: Keys) {
    this.queue = new Queue(QUEUE, {
      connection: connection.redis,
      prefix: keys.name,
      defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
      streams: { events: { maxLen: 100 } },
    });
    // These are the connection's errors, which the calls that meet them report.
    this.queue.on("error", () => {});
  }

  /** A ticket that is waiting or being worked on is not added again. */
  async add(tickets: readonly Ticket[]): Promise<void> {
    const idOf = (ticket: Ticket): string =>
      ticket.kind === "solve" ? `solve-${ticket.solve}` : `${ticket.attempt}-${ticket.problemId}-${ticket.job}`;
    const jobs = tickets.map((data) => ({ name: data.kind, data, opts: { jobId: idOf(data) } }));
    if (jobs.length > 0) await this.queue.addBulk(jobs);
  }
}
