/**
 * The solves, whose stored state is the truth; the queue and the channels only say when to look at it.
 *
 * A worker claims a solve with a new attempt id, and every write of that attempt, its search's jobs and results included,
 * is done only while the solve still has that id. So a coordinator that was given up for dead can do no harm, and a solve
 * gets one result. Each write is atomic, and may be repeated, as it is when a connection breaks.
 */
import type { Redis } from "ioredis";
import { ClusterError } from "../cluster-error.js";
import type { SolveState } from "../cluster.js";
import { type Keys, WORK } from "./keys.js";

type Argument = string | number | Buffer;
export type Command = readonly [name: string, key: string, ...rest: Argument[]];

/** Stands for whichever attempt there is, or none. */
export const ANY_ATTEMPT = "*";

const CREATE = `
if redis.call('EXISTS', KEYS[1]) == 1 then return end
redis.call('HSET', KEYS[1], 'state', 'waiting', 'task', ARGV[2], 'digest', ARGV[3], 'keep', ARGV[4])
redis.call('SADD', KEYS[2], ARGV[1])`;

const CLAIM = `
local state, attempt = unpack(redis.call('HMGET', KEYS[1], 'state', 'attempt'))
if state ~= 'waiting' and state ~= 'running' then
  redis.call('SREM', KEYS[3], ARGV[1])
  return false
end
if attempt ~= ARGV[2] then
  redis.call('HSET', KEYS[1], 'state', 'running', 'attempt', ARGV[2], 'worker', ARGV[3])
  redis.call('HINCRBY', KEYS[1], 'attempts', 1)
  if state == 'running' then redis.call('HINCRBY', KEYS[1], 'deaths', 1) end
  redis.call('DEL', KEYS[2])
end
return tonumber(redis.call('HGET', KEYS[1], 'deaths') or 0)`;

/** After the attempt come commands, each with its length first. A solve that has ended is then set to expire. */
const WRITE = `
local state, attempt, keep = unpack(redis.call('HMGET', KEYS[1], 'state', 'attempt', 'keep'))
if state ~= 'waiting' and state ~= 'running' or ARGV[1] ~= '${ANY_ATTEMPT}' and ARGV[1] ~= attempt then return 0 end
local at = 2
while ARGV[at] do
  redis.call(unpack(ARGV, at + 1, at + ARGV[at]))
  at = at + 1 + ARGV[at]
end
state = redis.call('HGET', KEYS[1], 'state')
if state == 'finished' or state == 'failed' then redis.call('PEXPIRE', KEYS[1], tonumber(keep) and keep or 1) end
return 1`;

const COUNT = `return redis.call('EXISTS', KEYS[1]) == 1 and redis.call('HINCRBY', KEYS[1], ARGV[1], 1) - 1 or 0`;

/** Those that are records: the task, a MIP's last event and last incumbent, its checkpoint, and the result. */
export type RecordField = "task" | "progress" | "incumbent" | "checkpoint" | "result";

export interface Standing extends Omit<SolveState, "search"> {
  /** Of the task's problem. */
  readonly digest: string;
  readonly error: string | undefined;
}

export type Ending = { readonly result: Buffer } | { readonly error: string };

export class SolveStore {
  constructor(
    private readonly redis: Redis,
    readonly keys: Keys,
  ) {}

  /** `keep` is in seconds. */
  async create(id: string, task: Buffer, digest: string, keep: number): Promise<void> {
    const { redis, keys } = this;
    await redis.eval(CREATE, 2, keys.solve(id), keys.unfinished, id, task, digest, Math.ceil(1000 * keep));
  }

  /** Gives how many earlier attempts ended without a word, or undefined if the solve has ended. */
  async claim(id: string, attempt: string, worker: string): Promise<number | undefined> {
    const { redis, keys } = this;
    const deaths = await redis.eval(CLAIM, 3, keys.solve(id), keys.work(id), keys.unfinished, id, attempt, worker);
    return typeof deaths === "number" ? deaths : undefined;
  }

  /** False, with nothing done, if the solve has ended or has another attempt. */
  async write(id: string, attempt: string, commands: readonly Command[]): Promise<boolean> {
    const flat = commands.flatMap((command) => [command.length, ...command]);
    return (await this.redis.eval(WRITE, 1, this.keys.solve(id), attempt, ...flat)) === 1;
  }

  /** Lets the solve wait for another worker. */
  release(id: string, attempt: string): Promise<boolean> {
    const { keys } = this;
    return this.write(id, attempt, [
      ["HSET", keys.solve(id), "state", "waiting"],
      ["HDEL", keys.solve(id), "attempt"],
      ["DEL", keys.work(id), keys.results(id, attempt)],
    ]);
  }

  /** `first` is done with it. An empty event tells those who follow to look. */
  end(id: string, attempt: string, ending: Ending, first: readonly Command[] = []): Promise<boolean> {
    const { keys } = this;
    const fields = "result" in ending ? ["finished", "result", ending.result] : ["failed", "error", ending.error];
    return this.write(id, attempt, [
      ...first,
      ["HSET", keys.solve(id), "state", ...fields],
      ["HDEL", keys.solve(id), "attempt", "checkpoint", "incumbent"],
      ["DEL", keys.work(id), keys.results(id, attempt)],
      ["SREM", keys.unfinished, id],
      ["PUBLISH", keys.events(id), ""],
      ["PUBLISH", keys.endings, id],
    ]);
  }

  async standing(id: string): Promise<Standing> {
    const fields = ["state", "worker", "attempts", "seconds", "digest", "error"];
    const [state, worker, attempts, seconds, digest, error] = await this.redis.hmget(this.keys.solve(id), ...fields);
    if (state === null) throw unknownSolve(id);
    return {
      state: state as Standing["state"],
      worker: worker ?? undefined,
      attempts: Number(attempts),
      seconds: Number(seconds) || 0,
      digest: digest ?? "",
      error: error ?? undefined,
    };
  }

  read(id: string, field: RecordField, mostBytes?: number): Promise<Buffer | undefined> {
    return this.readField(this.keys.solve(id), field, `the ${field}`, mostBytes);
  }

  /** From the present attempt's work. */
  readWork(id: string, field: string, mostBytes: number): Promise<Buffer | undefined> {
    return this.readField(this.keys.work(id), field, "the job", mostBytes);
  }

  /** How many threads have loaded this presolved problem before, which gives each its own seed. */
  async countLoad(id: string, problem: string): Promise<number> {
    return Number(await this.redis.eval(COUNT, 1, this.keys.work(id), WORK.loads(problem)));
  }

  /** A few of them, at random. */
  someUnfinished(count: number): Promise<string[]> {
    return this.redis.srandmember(this.keys.unfinished, count);
  }

  private async readField(key: string, field: string, what: string, mostBytes = Infinity): Promise<Buffer | undefined> {
    const bytes = mostBytes < Infinity ? await this.redis.hstrlen(key, field) : 0;
    if (bytes > mostBytes) throw new ClusterError("data", `${what} has ${bytes} bytes, and the limit is ${mostBytes}`);
    return (await this.redis.hgetBuffer(key, field)) ?? undefined;
  }
}

export function unknownSolve(id: string): ClusterError {
  return new ClusterError("unknown", `there is no solve ${id}; one that has ended is kept only for a while`);
}
