/**
 * Which workers there are, and which version they run. The first to come sets the version, which then holds for as long as
 * a worker lives or a solve is unfinished. Times are the server's, so the machines' clocks need not agree.
 */
import type { Redis } from "ioredis";
import { ClusterError } from "../cluster-error.js";
import { VERSION } from "../version.js";
import type { Keys } from "./keys.js";

const JOIN = `
local version, workers, freeThreads, unfinished = unpack(KEYS)
local own, worker, threads, milliseconds = unpack(ARGV)
local time = redis.call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)
for _, dead in ipairs(redis.call('ZRANGEBYSCORE', workers, '-inf', now)) do
  redis.call('ZREM', workers, dead)
  redis.call('HDEL', freeThreads, dead)
end
local running = redis.call('GET', version)
if running ~= own then
  if running and redis.call('EXISTS', workers, unfinished) > 0 then return running end
  redis.call('SET', version, own)
end
if not worker then return 0 end
redis.call('ZADD', workers, now + milliseconds, worker)
redis.call('HSET', freeThreads, worker, threads)
local free = 0
for _, count in ipairs(redis.call('HVALS', freeThreads)) do free = free + count end
return free`;

export interface Heartbeat {
  readonly id: string;
  readonly freeThreads: number;
  /** For how long it counts. */
  readonly seconds: number;
}

/** Throws unless the cluster runs this version; `who` is named then. After a heartbeat, gives all workers' free threads. */
export async function join(redis: Redis, keys: Keys, who: string, heartbeat?: Heartbeat): Promise<number> {
  const own = heartbeat ? [heartbeat.id, heartbeat.freeThreads, Math.ceil(1000 * heartbeat.seconds)] : [];
  const reply = await redis.eval(
    JOIN,
    4,
    keys.version,
    keys.workers,
    keys.freeThreads,
    keys.unfinished,
    VERSION,
    ...own,
  );
  if (typeof reply === "number") return reply;
  throw new ClusterError(
    "version",
    `${who} is refused: it has version ${VERSION}, but the cluster "${keys.name}" runs ${String(reply)}. ` +
      "Install that version, or use another cluster name, or wait until its solves have ended and its workers have left",
  );
}

export async function leave(redis: Redis, keys: Keys, id: string): Promise<void> {
  await redis.multi().zrem(keys.workers, id).hdel(keys.freeThreads, id).exec();
}
