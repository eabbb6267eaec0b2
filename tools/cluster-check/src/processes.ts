/** A Redis and workers on this machine, as processes of their own. */
import { type ChildProcess, spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { fileURLToPath } from "node:url";

const COMMAND = fileURLToPath(new URL("../../../packages/cluster/bin/zerogap-cluster.js", import.meta.url));
const PATIENCE_SECONDS = 120;

/** Waits for the first value that is not false or undefined. */
export async function until<T>(what: string, look: () => T | Promise<T>): Promise<Exclude<T, false | undefined>> {
  for (const began = performance.now(); performance.now() - began < 1000 * PATIENCE_SECONDS; await delay(20)) {
    const value = await look();
    if (value !== false && value !== undefined) return value as Exclude<T, false | undefined>;
  }
  throw new Error(`gave up waiting for ${what}`);
}

export class Process {
  out = "";
  /** Both streams. */
  log = "";
  /** The exit status, or the signal that ended it. */
  readonly ended: Promise<number | string>;
  private hasEnded = false;
  private readonly child: ChildProcess;

  constructor(program: string, args: readonly string[], env: NodeJS.ProcessEnv = {}) {
    const child = spawn(program, args, { env: { ...process.env, ZEROGAP_REDIS_URL: undefined, ...env } });
    child.stdout.on("data", (text) => ((this.out += text), (this.log += text)));
    child.stderr.on("data", (text) => (this.log += text));
    child.on("error", (error) => (this.log += error.message));
    this.child = child;
    this.ended = new Promise<number | string>((resolve) =>
      child.on("close", (code, signal) => resolve(code ?? signal ?? "")),
    );
    void this.ended.then(() => (this.hasEnded = true));
  }

  /** Throws if it ends first. */
  logs(pattern: RegExp): Promise<RegExpExecArray> {
    return until(`${pattern} in a log`, () => {
      const match = pattern.exec(this.log) ?? undefined;
      if (!match && this.hasEnded) throw new Error(`a process ended without ${pattern}:\n${this.log}`);
      return match;
    });
  }

  signal(name: NodeJS.Signals): void {
    this.child.kill(name);
  }

  kill(name: NodeJS.Signals = "SIGKILL"): Promise<number | string> {
    this.signal(name);
    return this.ended;
  }
}

export function runCommand(args: readonly string[], env?: NodeJS.ProcessEnv): Process {
  return new Process(process.execPath, [COMMAND, ...args], env);
}

export async function freePort(): Promise<number> {
  const server = createServer();
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address() as AddressInfo;
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** A Redis with an append-only file on a free loopback port, and the workers that have been started for it. */
export class LocalCluster {
  readonly url: string;
  private readonly folder = mkdtempSync(join(tmpdir(), "zerogap-redis-"));
  private readonly workers: Process[] = [];
  private server: Process | undefined = undefined;

  private constructor(
    readonly port: number,
    private readonly serverArgs: readonly string[],
  ) {
    this.url = `redis://127.0.0.1:${port}`;
  }

  static async start(serverArgs: readonly string[] = []): Promise<LocalCluster> {
    const local = new LocalCluster(await freePort(), serverArgs);
    await local.startRedis();
    return local;
  }

  async startRedis(): Promise<void> {
    const own = [
      "--bind",
      "127.0.0.1",
      "--port",
      String(this.port),
      "--dir",
      this.folder,
      "--appendonly",
      "yes",
      "--save",
      "",
    ];
    this.server = new Process("redis-server", [...own, ...this.serverArgs]);
    await this.server.logs(/Ready to accept connections/);
  }

  async killRedis(): Promise<void> {
    await this.server?.kill();
  }

  /** With one thread. Later flags override earlier ones. */
  async startWorker(name: string, flags: readonly string[] = []): Promise<Process> {
    const worker = runCommand(["worker", "--redis", this.url, "--name", name, "--threads", "1", ...flags]);
    this.workers.push(worker);
    await worker.logs(/has joined/);
    return worker;
  }

  async killWorkers(): Promise<void> {
    await Promise.all(this.workers.splice(0).map((worker) => worker.kill()));
  }

  async stop(): Promise<void> {
    await this.killWorkers();
    await this.killRedis();
    rmSync(this.folder, { recursive: true, force: true });
  }
}
