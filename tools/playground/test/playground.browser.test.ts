import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { launchChromium } from "@zerogap/testing/chromium";
import { build, preview } from "vite";
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from "vitest";
import { lotSizing } from "../src/examples/lot-sizing.js";
import { randomIntegers } from "../src/examples/random.js";

const outDir = mkdtempSync(join(tmpdir(), "zerogap-playground-"));
const faults = [];
let server, browser, page;

beforeAll(async () => {
  const config = { root: fileURLToPath(new URL("..", import.meta.url)), logLevel: "error", build: { outDir } };
  await build(config);
  server = await preview({ ...config, preview: { port: 0 } });
  browser = await launchChromium();
  page = await browser.newPage({ viewport: { width: 1280, height: 800 }, reducedMotion: "reduce" });
  page.setDefaultTimeout(100_000);
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  await page.goto(server.resolvedUrls.local[0]);
  await shows("#objective", "10525");
});

afterAll(async () => {
  await browser?.close();
  await server?.close();
  rmSync(outDir, { recursive: true });
});

// Loading the page afresh would take as long as most tests do.
beforeEach(async () => {
  await page.locator("#controls").evaluate((form) => {
    form.reset();
    for (const button of ["#variables-tab", "#examples button"]) form.ownerDocument.querySelector(button).click();
  });
  await shows("#objective", "10525");
});

afterEach(() => expect(faults.splice(0)).toEqual([]));

const shows = (selector, hasText) => page.locator(selector, { hasText }).first().waitFor();
const textOf = (selector) => page.locator(selector).textContent();
const press = (name) => page.getByRole("button", { name, exact: true }).click();
const openTab = (name) => page.getByRole("tab", { name }).click();
const openFile = (name, content) =>
  page.locator("#file").setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });

async function rowOf(name) {
  const row = page.getByRole("row").filter({ has: page.getByRole("rowheader", { name, exact: true }) });
  await row.waitFor();
  return row.getByRole("cell").allTextContents();
}

async function type(text) {
  await page.getByRole("textbox", { name: "Model text" }).focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}

/** Waits until a canvas has pixels of a colour of the theme. */
function paints(selector, colour) {
  const painted = ([selector, colour]) => {
    const canvas = globalThis.document.querySelector(selector);
    const hex = globalThis.getComputedStyle(canvas).getPropertyValue(`--${colour}`);
    const wanted = [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width || 1, canvas.height || 1);
    return data.some((_, at) => at % 4 === 0 && wanted.every((level, k) => Math.abs(data[at + k] - level) <= 2));
  };
  return page.waitForFunction(painted, [selector, colour], { polling: 100 });
}

/** Solutions are easy to find, and the proof takes hours. */
function marketSplit() {
  const random = randomIntegers(12345);
  const items = Array.from({ length: 54 }, (_, j) => `x${j}`);
  const misses = Array.from({ length: 6 }, (_, i) => `miss${i}`);
  const rows = misses.map((miss) => `${items.map((x) => `${random(1, 99)} ${x}`).join(" + ")} + ${miss} = 1350`);
  return ["Minimize", misses.join(" + "), "Subject To", ...rows, "Binary", ...items, "End"].join("\n");
}

test("the first example shows values and duals, which can be searched from the keyboard", async () => {
  expect(await textOf("#status")).toBe("Optimal");
  expect(await rowOf("desks")).toEqual(["0", "-3.75", "110", "0", "∞", "continuous"]);
  await page.getByRole("tab", { name: "Variables" }).press("ArrowRight");
  await page.keyboard.press("Tab");
  await page.keyboard.type("JOIN");
  expect(await rowOf("joinery")).toEqual(["620", "16.25", "-∞", "620"]);
  expect(await textOf("#constraints output")).toBe("1 of 5");
});

test("a typed model has its error marked at its line, and is solved once mended", async () => {
  await type("Maximize\n x\nSubject To\n c: 2 x <= 1,5\nEnd");
  await shows("#diagnostics", "Error at line 4");
  expect(await textOf(".faulty-line")).toBe(" c: 2 x <= 1,5");
  expect(await page.locator("#stale").isVisible()).toBe(true);
  await type("Maximize\n x\nSubject To\n c: 2 x <= 1.5\nEnd");
  await page.keyboard.press("ControlOrMeta+Enter");
  await shows("#objective", "0.75");
  expect(await page.locator(".faulty-line, #diagnostics *, #stale:visible").count()).toBe(0);
});

test("undo brings back a typed model that an example replaced", async () => {
  await type("Maximize mine");
  await press("100,000 columns");
  await shows("#model-name", "transport.lp");
  await press("New");
  await shows("#objective", /^1$/);
  await page.keyboard.press("ControlOrMeta+z");
  expect(await textOf(".cm-content")).toBe("Maximize mine");
});

test("a search is drawn while it runs, and stopping keeps its best solution", async () => {
  await openFile("split.lp", marketSplit());
  await paints("#chart canvas", "incumbent");
  await paints("#chart canvas", "bound");
  expect(await textOf("#status")).toBe("Solving");
  await press("Stop");
  await shows("#status", "Stopped");
  await page.getByLabel("Search variables").fill("miss");
  const misses = await page.locator("#variables td.answer").allTextContents();
  expect(misses.reduce((total, miss) => total + Number(miss), 0)).toBeCloseTo(Number(await textOf("#objective")));
  await page.getByLabel("Limit (s)").fill("0");
  await page.keyboard.press("Enter");
  await shows("#status", "Time limit");
});

test("a MIP shows its cuts by family, its log and its integer columns", async () => {
  // A much smaller model is solved before any cuts are tried.
  await openFile("lots.lp.gz", gzipSync(lotSizing(5, 10, 7777)));
  await shows("#cuts", /Flow cover\d+/);
  await shows("#status", "Optimal");
  expect(await textOf("#log")).toMatch(/^MIP with 110 rows.*root LP.*round 1: \d+ cuts.*Optimal after/s);
  await openTab("Matrix");
  await paints("#matrix canvas", "incumbent");
  await page.emulateMedia({ colorScheme: "dark" });
  await paints("#matrix canvas", "incumbent");
  await paints("#chart canvas", "bound");
  await page.emulateMedia({ colorScheme: "light" });
});

test("the MIP example counts its cuts before it ends", async () => {
  await press("MIP");
  await page.locator("#results:has(#status[data-tone=busy]) #cuts dd").first().waitFor();
  await page.keyboard.press("Escape");
  await shows("#solve", "Solve");
  expect(await page.locator("#cuts dd").count()).toBeGreaterThan(0);
});

test("the reader's and the solver's warnings are shown", async () => {
  await openFile("scaled.lp", "Maximize\n x + y\nSubject To\n lopsided: 1e12 x + 1e-3 y <= 5\n cap: y <= 1");
  await shows("#diagnostics", "Warning at line 5");
  await shows("#warnings", "badly scaled");
});

test("an infeasible model shows the rows that conflict", async () => {
  await press("Infeasible");
  await shows("#conflict", "cannot all hold");
  const limits = await page.locator("#conflict code").allTextContents();
  expect(limits).toContain("0.12 oats + 0.09 maize + 0.44 soy + 0.16 bran ≥ 24");
  expect(limits).toContain("soy ≤ 25");
  expect(await textOf("#conflict")).not.toContain("energy");
});

test.each([
  ["reading", "#model-name", "blend.lp", "Nothing was solved"],
  ["the search for a conflict", "#conflict", "Looking", "conflict was stopped"],
])("%s can be stopped", async (_, selector, sign, outcome) => {
  // The page itself presses Stop as the step begins, before any worker can answer.
  await page.locator(selector).evaluate((watched, sign) => {
    const observer = new globalThis.MutationObserver(() => {
      if (!watched.textContent.includes(sign)) return;
      observer.disconnect();
      watched.ownerDocument.getElementById("solve").click();
    });
    observer.observe(watched, { childList: true });
  }, sign);
  await press("Infeasible");
  await shows("#results", outcome);
  await press("Solve");
  await shows("#conflict", "cannot all hold");
});

test("the names in a dropped file are shown as text", async () => {
  const [column, row, file] = ["x", "r", "f"].map((name) => `<img/src=${name}/onerror=document.title=1>`);
  const content = `NAME\nROWS\n N cost\n L ${row}\nCOLUMNS\n ${column} ${row} 1\nRHS\n rhs ${row} -1\nENDATA\n`;
  const drop = (name, text) =>
    page.locator(".cm-content").evaluate(
      (target, [name, text]) => {
        const dataTransfer = new globalThis.DataTransfer();
        dataTransfer.items.add(new File([text], name));
        target.dispatchEvent(new globalThis.DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
      },
      [name, text],
    );
  await drop(file, content);
  await shows("#conflict", `${column} ≤ -1`);
  expect(await page.locator("#conflict strong").allTextContents()).toEqual([row, column]);
  expect(await textOf("#model-name")).toBe(file);
  await openTab("Variables");
  await rowOf(column);
  await openTab("Constraints");
  await rowOf(row);
  expect(await page.locator("main img").count()).toBe(0);
  await drop(file, content.replace(` L ${row}\n`, ""));
  await shows("#status-detail", row);
  expect(await textOf("#diagnostics")).toContain(row);
  expect([await page.locator("main img").count(), await page.title()]).toEqual([0, "zerogap playground"]);
});

test("100,000 columns can be scrolled and searched, while the page holds few elements", async () => {
  await press("100,000 columns");
  await shows("#objective", "1271844");
  await page.getByRole("group", { name: "Variables" }).press("End");
  await rowOf("ship(d200,s500)");
  expect(await page.locator("*").count()).toBeLessThan(2000);
  await page.getByLabel("Search variables").fill("(d17,");
  expect(await textOf("#variables output")).toBe("500 of 100,000");
  await page.getByLabel("Nonzero only").check();
  const values = await page.locator("#variables td:first-of-type").allTextContents();
  expect(Math.min(...values.map(Number))).toBeGreaterThan(0);
  expect(values).not.toEqual([]);
});

test("an error deep in a large file is shown among its lines", async () => {
  const rows = Array.from({ length: 60_000 }, (_, i) => ` row${i}: x${i} + y${i} >= ${i === 50_000 ? "1,5" : 1}`);
  await openFile("large.lp.gz", gzipSync(["Minimize", " x0", "Subject To", ...rows, "End"].join("\n")));
  await shows("#status-detail", "Line 50004");
  await shows(".faulty-line", "row50000:");
  await shows(".cm-gutterElement", "50004");
  expect(await page.locator(".cm-content").getAttribute("aria-readonly")).toBe("true");
});

test("nothing sticks out of a narrow window", async () => {
  await page.setViewportSize({ width: 340, height: 700 });
  await press("MIP");
  await paints("#chart canvas", "bound");
  const rightmost = await page
    .locator("html, .card, button:visible, input:visible, canvas:visible, dd")
    .evaluateAll((all) => Math.max(all[0].scrollWidth, ...all.map((one) => one.getBoundingClientRect().right)));
  expect(rightmost).toBeLessThanOrEqual(340);
  await page.setViewportSize({ width: 1280, height: 800 });
});
