/** One job of a distributed search: fetches what the thread lacks, and passes its messages to the coordinator. */
import type { SearchResult } from "@zerogap/solver/internal";
import { ClusterError } from "../cluster-error.js";
import { asBuffer, digestOf, encode } from "../encoding.js";
import type { SearchTicket } from "../redis/job-queue.js";
import { WORK } from "../redis/keys.js";
import type { Command } from "../redis/solve-store.js";
import type { ComputeThread } from "./compute-thread.js";
import { GRACE_MILLISECONDS, whenAborted, type WorkerParts } from "./worker-parts.js";

/** The results of a coordinator that has died are removed after this long. */
const RESULTS_KEPT_SECONDS = 600;

export function problemKey({ attempt, problem }: SearchTicket): string {
  return `${attempt}:${problem}`;
}

export async function doSearchJob(parts: WorkerParts, thread: ComputeThread, ticket: SearchTicket): Promise<void> {
  const { store, settings, log } = parts;
  const { solve, problemId, job } = ticket;
  let ending: Uint8Array | undefined;
  try {
    const bytes = await store.readWork(solve, WORK.job(problemId, job), settings.mostBytes);
    // It has been withdrawn or done, or its coordinator has been replaced.
    if (!bytes || !(thread.holds(problemKey(ticket)) || (await load(parts, thread, ticket)))) return;
    ending = await search(parts, thread, ticket, bytes);
  } catch (error) {
    if (!(error instanceof ClusterError)) throw error;
    log(`declined a job of ${solve}: ${error.message}`);
  }
  if (parts.leaving.aborted) log(`${solve}: handed back a job`);
  const last = ending ?? encode({ kind: "declined", problemId, job } satisfies SearchResult);
  await report(parts, ticket, last, [["HDEL", store.keys.work(solve), WORK.job(problemId, job)]]);
}

/** False if the problem is gone. */
async function load(parts: WorkerParts, thread: ComputeThread, ticket: SearchTicket): Promise<boolean> {
  const { store, subscriptions, settings } = parts;
  const { solve, attempt, problem } = ticket;
  const key = problemKey(ticket);
  const read = (field: string): Promise<Buffer | undefined> => store.readWork(solve, field, settings.mostBytes);
  let early: Buffer[] | undefined = [];
  const pass = (bytes: Buffer): void => thread.post({ kind: "hint", key, bytes: new Uint8Array(bytes) });
  const release = await subscriptions.listen(store.keys.hints(attempt), (bytes) =>
    early ? early.push(bytes) : pass(bytes),
  );
  try {
    const [bytes, ...updates] = await Promise.all([WORK.problem(problem), WORK.summary, WORK.incumbent].map(read));
    if (!bytes) return false;
    if (digestOf(bytes) !== problem)
      throw new ClusterError("data", "the presolved problem is not the one that it names");
    const worker = await store.countLoad(solve, problem);
    thread.noteLoaded({ key, solve, attempt, release });
    thread.post({ kind: "load", key, bytes, worker });
    for (const update of [...updates, ...early]) if (update) pass(update);
    early = undefined;
    return true;
  } finally {
    if (early) release();
  }
}

/** Gives the job's last message, if it has one. */
function search(
  parts: WorkerParts,
  thread: ComputeThread,
  ticket: SearchTicket,
  bytes: Buffer,
): Promise<Uint8Array | undefined> {
  const key = problemKey(ticket);
  const dropProblem = (): void => thread.drop((own) => own.key === key);
  let grace: NodeJS.Timeout | undefined;
  let cancel: () => void;
  return new Promise<Uint8Array | undefined>((resolve) => {
    thread.listen((reply) => {
      if (reply.kind === "failed") {
        if (reply.message !== undefined) parts.log(`declined a job of ${ticket.solve}: ${reply.message}`);
        dropProblem();
        resolve(undefined);
      } else if (reply.kind === "report" && reply.isLast) resolve(reply.bytes);
      else if (reply.kind === "report") {
        // These are hints, which may be lost.
        report(parts, ticket, reply.bytes, []).then(
          (isWanted) => isWanted || dropProblem(),
          () => {},
        );
      }
    });
    thread.noteUse(key);
    thread.post({ kind: "job", key, bytes });
    cancel = whenAborted(parts.leaving, () => {
      thread.post({ kind: "handBack" });
      grace = setTimeout(() => (thread.terminate(), resolve(undefined)), GRACE_MILLISECONDS);
    });
  }).finally(() => {
    cancel();
    clearTimeout(grace);
    thread.listen(undefined);
  });
}

/** False if the attempt is over. */
function report(
  { store }: WorkerParts,
  { solve, attempt }: SearchTicket,
  bytes: Uint8Array,
  further: Command[],
): Promise<boolean> {
  const results = store.keys.results(solve, attempt);
  return store.write(solve, attempt, [
    ["RPUSH", results, asBuffer(bytes)],
    ["EXPIRE", results, RESULTS_KEPT_SECONDS],
    ...further,
  ]);
}
