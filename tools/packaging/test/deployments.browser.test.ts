import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { launchChromium } from "@zerogap/testing/chromium";
import { openInFirefox } from "@zerogap/testing/firefox";
import { build } from "vite";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { packAll } from "./installation.js";
import { EXPECTED, scenario } from "./scenario.js";

const root = await (await packAll()).install(["@zerogap/solver"]);
writeFileSync(join(root, "library.js"), 'export { createProblem, solveAsync } from "@zerogap/solver";');
const rolldownOptions = {
  input: join(root, "library.js"),
  preserveEntrySignatures: "strict",
  output: { entryFileNames: "library.js" },
} as const;
await build({ root, base: "./", logLevel: "error", build: { rolldownOptions } });

let onReport: (report: string) => void;

/** Serves the project's files, to any origin, and hears the page's report. */
async function listen(): Promise<string> {
  const server = createServer(async (request, response) => {
    const file = join(root, new URL(request.url as string, "http://127.0.0.1").pathname);
    if (request.method === "POST") onReport(await text(request));
    if (request.method === "POST" || !existsSync(file)) return response.writeHead(404).end();
    const type = file.endsWith(".html") ? "text/html" : "text/javascript";
    return response
      .writeHead(200, { "Content-Type": type, "Access-Control-Allow-Origin": "*" })
      .end(readFileSync(file));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  afterAll(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

const [site, cdn] = [await listen(), await listen()];
const ONE_FILE = "/node_modules/@zerogap/solver/dist/zerogap.js";
const ON_THE_PAGE = Array(3).fill(expect.stringContaining("ran on the calling thread"));
const CASES = [
  ["the one-file build", site + ONE_FILE, []],
  ["the one-file build from another origin", cdn + ONE_FILE, []],
  ["Vite's bundle", `${site}/dist/library.js`, []],
  ["Vite's bundle from another origin", `${cdn}/dist/library.js`, ON_THE_PAGE],
] as const;

writeFileSync(
  join(root, "page.html"),
  `<script type="module">
    const seen = {};
    for (const url of ${JSON.stringify(CASES.map(([, url]) => url))}) seen[url] = await import(url).then(${scenario}).catch(String);
    fetch("/report", { method: "POST", body: JSON.stringify(seen) });
  </script>`,
);

async function openInChromium(url: string): Promise<() => Promise<void>> {
  const browser = await launchChromium();
  await (await browser.newPage()).goto(url, { timeout: 120_000 });
  return () => browser.close();
}

describe.each([
  ["Chromium", openInChromium],
  ["Firefox", openInFirefox],
])("in %s", (_, open) => {
  let seen: Record<string, unknown>;
  let close: (() => Promise<void>) | undefined;

  beforeAll(async () => {
    const report = new Promise<string>((resolve) => (onReport = resolve));
    close = await open(`${site}/page.html`);
    seen = JSON.parse(await report);
  });
  afterAll(() => close?.(), 60_000);

  test.each(CASES)("%s solves, and hears an abort", (_, url, warnings) => {
    expect(seen[url]).toEqual({ ...EXPECTED, warnings });
  });
});
