/** What each command does. */
import { readFileSync } from "node:fs";
import { OptionError, ParseError, type Problem, type Progress, readModel } from "@zerogap/solver";
import type { Result, Settings, SolveOptions } from "@zerogap/solver";
import { describeModel, jsonReport, ProgressLog, textReport } from "@zerogap/solver/internal";
import { Client } from "../client/client.js";
import type { ClusterOptions, DistributeOption } from "../cluster.js";
import { parseAddress } from "../redis/address.js";
import { Connection } from "../redis/connection.js";
import { Keys } from "../redis/keys.js";
import { runWorker } from "../worker/cluster-worker.js";

interface ConnectionFlags {
  readonly redis: string;
  readonly cluster: string;
  readonly tlsCa?: string;
  readonly tlsCert?: string;
  readonly tlsKey?: string;
  readonly timeout: number;
  readonly keep?: number;
}

interface WorkerFlags extends ConnectionFlags {
  readonly name: string;
  readonly threads: number;
  readonly lease: number;
  readonly maxJob: number;
}

type PassedOn = "timeLimit" | "gap" | "absoluteGap" | "nodeLimit" | "memoryLimit" | "threads" | "method" | "seed";

/** `memoryLimit` is in megabytes. */
interface SolveFlags extends ConnectionFlags, DistributeOption, Pick<SolveOptions, PassedOn> {
  readonly set?: Settings;
}

interface PrintFlags extends ConnectionFlags {
  readonly json?: boolean;
  readonly quiet?: boolean;
}

/** A wrapper such as `timeout` signals both the process and its group. A signal later than this means "at once". */
const ECHO_MILLISECONDS = 1000;

const out = (text: string): void => void process.stdout.write(text);
const err = (text: string): void => void process.stderr.write(text);

export async function worker(flags: WorkerFlags): Promise<void> {
  const { name, threads, lease: leaseSeconds, maxJob, cluster, timeout } = flags;
  const keys = new Keys(cluster);
  const connection = new Connection(parseAddress(flags.redis, tlsOf(flags)), timeout);
  const settings = { name, threads, leaseSeconds, mostBytes: Math.round(1e6 * maxJob) };
  await runWorker(connection, keys, settings, terminationSignal(), (line) =>
    err(`${new Date().toISOString()} ${line}\n`),
  );
}

export function solve(file: string, flags: SolveFlags & PrintFlags): Promise<void> {
  const problem = load(file);
  return withClient(flags, async (client) => {
    const id = await client.submit(problem, optionsOf(flags));
    if (!flags.quiet) err(`Submitted as ${id}\n`);
    await print(client, id, problem, flags, terminationSignal());
  });
}

/** All files are read before any is submitted. */
export function submit(files: readonly string[], flags: SolveFlags): Promise<void> {
  const problems = files.map(load);
  return withClient(flags, async (client) => {
    for (const problem of problems) out(`${await client.submit(problem, optionsOf(flags))}\n`);
  });
}

export function result(id: string, flags: PrintFlags): Promise<void> {
  return withClient(flags, async (client) => print(client, id, await client.problemOf(id), flags, undefined));
}

/** As in a result, numbers that are not finite are left out. */
export function status(id: string, flags: ConnectionFlags): Promise<void> {
  const finite = (_: string, value: unknown): unknown =>
    typeof value !== "number" || isFinite(value) ? value : undefined;
  return withClient(flags, async (client) => out(`${JSON.stringify(await client.status(id), finite)}\n`));
}

export function abort(id: string, flags: ConnectionFlags): Promise<void> {
  return withClient(flags, (client) => client.abort(id));
}

async function print(
  client: Client,
  id: string,
  problem: Problem,
  flags: PrintFlags,
  signal: AbortSignal | undefined,
): Promise<void> {
  const write = flags.quiet ? (): void => {} : flags.json ? err : out;
  const log = new ProgressLog(write);
  write(describeModel(problem));
  const onProgress = flags.quiet ? undefined : (event: Progress): void => log.note(event);
  const answer = (await client.result(id, { onProgress, signal })) as Result;
  write("\n");
  out(flags.json ? jsonReport(problem, answer) : textReport(problem, answer));
  for (const { message } of answer.warnings ?? []) err(`warning: ${message}\n`);
}

async function withClient(flags: ConnectionFlags, action: (client: Client) => Promise<void>): Promise<void> {
  const { redis, cluster: name, timeout, keep } = flags;
  const client = new Client(redis, { name, tls: tlsOf(flags), timeout, keep });
  try {
    await action(client);
  } finally {
    await client.close();
  }
}

function tlsOf({ tlsCa: ca, tlsCert: cert, tlsKey: key }: ConnectionFlags): ClusterOptions["tls"] {
  return { ca, cert, key };
}

function optionsOf(flags: SolveFlags): SolveOptions & DistributeOption {
  const { distribute, timeLimit, gap, absoluteGap, nodeLimit, threads, method, seed, set: settings } = flags;
  const memoryLimit = flags.memoryLimit === undefined ? undefined : 1e6 * flags.memoryLimit;
  return { distribute, timeLimit, gap, absoluteGap, nodeLimit, memoryLimit, threads, method, seed, settings };
}

function load(file: string): Problem {
  try {
    const { problem, warnings } = readModel(readFileSync(file), { fileName: file });
    for (const { message } of warnings) err(`${file}: warning: ${message}\n`);
    return problem;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (error instanceof ParseError) throw new OptionError(`${file}: ${error.message}`);
    throw code ? new OptionError(`${file} cannot be read (${code})`) : error;
  }
}

function terminationSignal(): AbortSignal {
  const controller = new AbortController();
  let first: number | undefined;
  for (const name of ["SIGTERM", "SIGINT"] as const) {
    process.on(name, () => {
      first ??= performance.now();
      if (performance.now() - first > ECHO_MILLISECONDS) process.removeAllListeners(name).kill(process.pid, name);
      controller.abort();
    });
  }
  return controller.signal;
}
