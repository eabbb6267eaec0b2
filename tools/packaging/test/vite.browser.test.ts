import { cpSync } from "node:fs";
import { launchChromium } from "@zerogap/testing/chromium";
import type { Page } from "playwright-core";
import { build, createServer, preview } from "vite";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { packAll } from "./installation.js";

const root = await (await packAll()).install(["@zerogap/solver"]);
cpSync(new URL("page", import.meta.url), root, { recursive: true });
await build({ root, logLevel: "error" });

const browser = await launchChromium();
afterAll(() => browser.close());

const ISOLATED = { "Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp" };
const NO_WEB_ASSEMBLY = { "Content-Security-Policy": "script-src 'self'" };

// Vite is told only where to listen, and which headers to send.
const serving = (headers: Record<string, string>) => ({ host: "127.0.0.1", port: 0, headers });
const built = (headers = {}) => preview({ root, logLevel: "error", preview: serving(headers) });
const development = async () => (await createServer({ root, logLevel: "error", server: serving({}) })).listen();

interface Outcome {
  readonly status: string;
  readonly objective: number;
  readonly incumbents: number[];
  readonly violation: number;
}

function expectBestSoFar({ status, objective, incumbents, violation }: Outcome): void {
  expect([status, objective]).toEqual(["aborted", Math.min(...incumbents)]);
  expect(violation).toBeLessThan(1e-6);
}

describe.each([
  ["built", () => built(), { sharedMemory: false, webAssembly: true }],
  ["built, with shared memory", () => built(ISOLATED), { sharedMemory: true, webAssembly: true }],
  ["built, with WebAssembly forbidden", () => built(NO_WEB_ASSEMBLY), { sharedMemory: false, webAssembly: false }],
  ["on the development server", development, { sharedMemory: false, webAssembly: true }],
])("a page %s", (_, serve, features) => {
  let page: Page;

  beforeAll(async () => {
    const server = await serve();
    const errors: Error[] = [];
    page = await browser.newPage();
    page.on("pageerror", (error) => errors.push(error));
    await page.goto(server.resolvedUrls?.local[0] as string, { timeout: 120_000 });
    expect(errors).toEqual([]);
    expect(await page.evaluate("application.features()")).toEqual(features);
    return () => page.close().then(() => server.close());
  });

  test("aborts with the best solution so far", async () => {
    expectBestSoFar(await page.evaluate("application.abortAtSecondIncumbent()"));
  });

  test("starts a second worker in a long solve, and aborting ends both", async () => {
    const workers = () => expect.poll(() => page.workers().length, { timeout: 60_000 });
    await workers().toBe(0);
    await page.evaluate("void (globalThis.abort = application.startOnTwoThreads())");
    await workers().toBe(2);
    expectBestSoFar(await page.evaluate("abort()"));
    await workers().toBe(0);
  });

  test("a solve gives up its second worker when another solve needs the core", async () => {
    const workers = () => expect.poll(() => page.workers().length, { timeout: 60_000 });
    await page.evaluate("void (globalThis.pool = application.poolOfTwo()).startSolve()");
    await workers().toBe(2);
    const closed = Promise.any(page.workers().map((worker) => new Promise((resolve) => worker.once("close", resolve))));
    await page.evaluate("void pool.startSolve()");
    await closed;
    await workers().toBe(2);
    await page.evaluate("pool.close()");
    await workers().toBe(0);
  });

  test.each([
    ["solve", false],
    ["solveAsync", true],
  ])("finds the optima with %s", async (_, inWorker) => {
    expect(await page.evaluate(`application.optima(${inWorker})`)).toEqual(Array(4).fill("optimal 53.000000"));
  });
});
