/** The command, and the ways in which a cluster cannot be reached or refuses. */
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { inspect } from "node:util";
import { Redis } from "ioredis";
import { knapsacks } from "@zerogap/testing";
import { afterAll, afterEach, expect, test } from "vitest";
import { freePort, LocalCluster, runCommand, until } from "../../../tools/cluster-check/src/processes.js";
import { type ClusterOptions, openCluster } from "../src/index.js";

const PASSWORD = "hunter2@/x";
const WORKSHOP = fileURLToPath(new URL("../../../examples/workshop.lp", import.meta.url));

const folder = mkdtempSync(join(tmpdir(), "zerogap-tls-"));
const [cert, key] = ["cert.pem", "key.pem"].map((name) => join(folder, name));
const subject = ["-subj", "/CN=test", "-addext", "subjectAltName=IP:127.0.0.1", "-days", "2"];
execFileSync("openssl", ["req", "-x509", "-newkey", "rsa:2048", "-nodes", "-keyout", key, "-out", cert, ...subject], {
  stdio: "pipe",
});
const tlsPort = await freePort();
const tlsArgs = [
  "--tls-port",
  `${tlsPort}`,
  "--tls-cert-file",
  cert,
  "--tls-key-file",
  key,
  "--tls-ca-cert-file",
  cert,
];
const local = await LocalCluster.start(["--requirepass", PASSWORD, ...tlsArgs]);
const urlOf = (scheme: string, port: number, password = PASSWORD): string =>
  `${scheme}://:${encodeURIComponent(password)}@127.0.0.1:${port}`;
const url = urlOf("redis", local.port);
afterEach(() => local.killWorkers());
afterAll(async () => {
  await local.stop();
  rmSync(folder, { recursive: true });
});

async function run(...args: string[]): Promise<{ exit: number | string; out: string; log: string }> {
  const command = runCommand(args, { ZEROGAP_REDIS_URL: url });
  const exit = await command.ended;
  expect(command.log).not.toContain("hunter2");
  return { exit, out: command.out, log: command.log };
}

async function failure(given: string, options?: ClusterOptions): Promise<string> {
  const cluster = openCluster(given, options);
  const error = await cluster.submit(knapsacks(1, 2, 3)).catch((thrown: unknown) => thrown);
  await cluster.close();
  expect(inspect(error, { depth: 9 })).not.toContain("hunter2");
  return `${Reflect.get(error as object, "reason")}: ${(error as Error).message}`;
}

test("the command submits, shows, aborts and fetches, with a worker behind a password and TLS", async () => {
  const [id, unwanted] = (await run("submit", WORKSHOP, WORKSHOP)).out.trim().split("\n");
  expect(JSON.parse((await run("status", id)).out)).toEqual({ state: "waiting", attempts: 0, seconds: 0 });
  expect((await run("abort", unwanted)).exit).toBe(0);
  const tls = ["--tls-ca", cert, "--tls-cert", cert, "--tls-key", key];
  const worker = await local.startWorker("secure", ["--redis", urlOf("rediss", tlsPort), ...tls]);
  expect(JSON.parse((await run("result", id, "--json")).out)).toMatchObject({ status: "optimal", objective: 3982 });
  expect(JSON.parse((await run("status", id)).out).search).toMatchObject({ bound: 3982, gap: 0, openNodes: 0 });
  expect((await run("result", unwanted)).out).toMatch(/Status +aborted/);
  expect((await run("solve", WORKSHOP, "--distribute", "--set", "cuts=off")).out).toMatch(/Objective +3982/);
  expect(await worker.kill("SIGTERM")).toBe(0);
  expect(worker.log).not.toContain("hunter2");
});

test("mistakes on the command line have status 2, and do not show the password", async () => {
  expect(await run("status", "x", `--rdis=${url}`)).toMatchObject({
    exit: 2,
    log: expect.stringContaining("unknown option"),
  });
  expect(await run("solve", url)).toMatchObject({ exit: 2, log: expect.stringContaining("cannot be read") });
  expect(await run("status", "none")).toMatchObject({
    exit: 3,
    log: expect.stringContaining("there is no solve none"),
  });
});

test("a Redis that is not there, is silent or refuses gives an error that names it", async () => {
  const closed = await freePort();
  const silent = createServer((socket) => socket.on("error", () => {}).resume());
  await new Promise<void>((resolve) => silent.listen(0, "127.0.0.1", resolve));
  expect(await failure(urlOf("redis", closed))).toMatch(
    `redis: cannot use Redis at 127.0.0.1:${closed}: connect ECONNREFUSED`,
  );
  expect(await failure(urlOf("redis", (silent.address() as AddressInfo).port), { timeout: 0.3 })).toMatch(
    "no answer for 0.3 s",
  );
  silent.close();
  expect(await failure(urlOf("redis", local.port, "hunter2-wrong"))).toMatch("WRONGPASS");
  expect(await failure(local.url)).toMatch("NOAUTH");
  expect(await failure(`${url}/99`)).toMatch("DB index");
  expect(await failure(urlOf("rediss", tlsPort))).toMatch(/self.signed certificate/);
  for (const given of [urlOf("redis", closed), urlOf("redis", local.port, "hunter2-wrong")])
    expect(await run("worker", "--redis", given)).toMatchObject({
      exit: 3,
      log: expect.stringMatching(/^error: cannot use Redis.*\n$/),
    });
});

test("a caller that waits is told when Redis has gone, and can go on when it is back", async () => {
  const pem = readFileSync(cert, "utf8");
  const tls = { ca: pem, cert: pem, key: readFileSync(key, "utf8") };
  const cluster = openCluster(urlOf("rediss", tlsPort), { name: "outage", timeout: 2, tls });
  const id = await cluster.submit(knapsacks(1, 2, 3));
  const waiting = cluster.result(id);
  waiting.catch(() => {});
  const redis = new Redis(url);
  await until("its subscription", async () => (await redis.pubsub("CHANNELS", "outage:*")).length > 0);
  redis.disconnect();
  await local.killRedis();
  await expect(waiting).rejects.toMatchObject({ reason: "redis" });
  await local.startRedis();
  expect((await cluster.status(id)).state).toBe("waiting");
  const again = cluster.result(id);
  await cluster.close();
  await expect(again).rejects.toMatchObject({ reason: "closed" });
});

test("a worker or a client of another version is refused by name, until the cluster is empty", async () => {
  const redis = new Redis(url);
  await redis.set("old:version", "9.9.9 (format 7)");
  await redis.sadd("old:unfinished", "something");
  const { exit, log } = await run("worker", "--cluster", "old", "--name", "newcomer");
  expect(exit).toBe(3);
  expect(log).toMatch(
    /the worker newcomer is refused: it has version .*, but the cluster "old" runs 9\.9\.9 \(format 7\)/,
  );
  expect(await failure(url, { name: "old" })).toMatch(/^version: this client is refused/);
  await redis.del("old:unfinished");
  await local.startWorker("newcomer", ["--redis", url, "--cluster", "old"]);
  expect(await redis.get("old:version")).not.toContain("9.9.9");
  redis.disconnect();
});
