/** A coordinator's link to its workers: stores and queues what its thread dispatches, and brings their results back. */
import { setTimeout as delay } from "node:timers/promises";
import { asBuffer, digestOf, MOST_BYTES } from "../encoding.js";
import type { Connection } from "../redis/connection.js";
import type { SearchTicket } from "../redis/job-queue.js";
import { WORK } from "../redis/keys.js";
import type { Command } from "../redis/solve-store.js";
import type { Dispatch } from "../thread/messages.js";
import type { WorkerParts } from "./worker-parts.js";

const BLOCK_SECONDS = 5;
const RETRY_MILLISECONDS = 500;

export class SearchRelay {
  /** Of jobs, results and hints, each counted once. */
  bytes = 0;
  private readonly blocking: Connection;
  /** The digest of the present problem. */
  private problem: string | undefined = undefined;
  private isClosed = false;

  constructor(
    private readonly parts: WorkerParts,
    private readonly solve: string,
    private readonly attempt: string,
    onResult: (bytes: Uint8Array) => void,
  ) {
    this.blocking = parts.connection.another();
    void this.receive(onResult);
  }

  /** Whatever fails here is a lost message, which leases make good. */
  async dispatch(items: readonly Dispatch[]): Promise<void> {
    const { solve, attempt } = this;
    const { store, queue } = this.parts;
    const tickets: SearchTicket[] = [];
    const commands = items.flatMap((item) => (item.bytes.length <= MOST_BYTES ? this.commandsFor(item, tickets) : []));
    if (await store.write(solve, attempt, commands)) await queue.add(tickets);
  }

  close(): void {
    this.isClosed = true;
    this.blocking.close();
  }

  private commandsFor(item: Dispatch, tickets: SearchTicket[]): Command[] {
    const { solve, attempt, problem } = this;
    const { keys } = this.parts.store;
    const work = keys.work(solve);
    const bytes = asBuffer(item.bytes);
    if (item.kind === "problem") {
      this.problem = digestOf(bytes);
      return [
        ["DEL", work],
        ["HSET", work, WORK.problem(this.problem), bytes],
      ];
    }
    this.bytes += bytes.length;
    if (item.kind === "job") {
      if (problem) tickets.push({ kind: "search", solve, attempt, problem, problemId: item.problemId, job: item.job });
      return [["HSET", work, WORK.job(item.problemId, item.job), bytes]];
    }
    const commands: Command[] = [["PUBLISH", keys.hints(attempt), bytes]];
    if (item.kind === "withdraw")
      for (const job of item.jobs) commands.push(["HDEL", work, WORK.job(item.problemId, job)]);
    if (item.kind === "update" && (item.isSummary || item.hasIncumbent))
      commands.push(["HSET", work, item.isSummary ? WORK.summary : WORK.incumbent, bytes]);
    return commands;
  }

  private async receive(onResult: (bytes: Uint8Array) => void): Promise<void> {
    const { blocking } = this;
    const results = this.parts.store.keys.results(this.solve, this.attempt);
    while (!this.isClosed) {
      try {
        await blocking.open();
        const [, bytes] = (await blocking.redis.blpopBuffer(results, BLOCK_SECONDS)) ?? [];
        this.bytes += bytes?.length ?? 0;
        if (bytes && !this.isClosed) onResult(new Uint8Array(bytes));
      } catch {
        await delay(RETRY_MILLISECONDS, undefined, { ref: false });
      }
    }
  }
}
