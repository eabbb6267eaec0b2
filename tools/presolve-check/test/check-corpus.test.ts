import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readModel } from "@zerogap/formats";
import { afterEach, beforeEach, expect, test } from "vitest";
import { checkCorpus } from "../src/check-corpus.js";
import { readCorpus } from "../src/corpus.js";
import { knownPoint } from "../src/known-point.js";

const LP = "Maximize\n obj: 3 x + y\nSubject To\n r: 2 x + y <= 5\n";
const MIP = `${LP}General\n x\nEnd\n`;
const INFEASIBLE_MIP = `${LP} s: 2 x = 1\nGeneral\n x\nEnd\n`;
const TABLE = [
  "name file sets status objective",
  "relaxed lp.lp good optimal 7.5",
  "small mip.lp good,mips optimal 7",
  "odd infeasible.lp good,mips infeasible -",
  "mislabelled infeasible.lp bad best-known 1",
  "absent absent.lp bad optimal 0",
];

let folder: string;

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "presolve-check-"));
  const files = { "lp.lp": `${LP}End\n`, "mip.lp": MIP, "infeasible.lp": INFEASIBLE_MIP };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  writeFileSync(join(folder, "reference.tsv"), TABLE.join("\n").replaceAll(" ", "\t"));
});

afterEach(() => rmSync(folder, { recursive: true }));

async function run(names: string[], seconds: number): Promise<{ passed: boolean; lines: string[] }> {
  const lines: string[] = [];
  const entries = readCorpus(folder, names);
  const passed = await checkCorpus(entries, { shuffles: 1 }, { folder, seconds }, (line) => lines.push(line));
  return { passed, lines };
}

test("models are chosen by name or by set", () => {
  expect(readCorpus(folder)).toHaveLength(5);
  expect(readCorpus(folder, ["mips", "absent"]).map(({ name }) => name)).toEqual(["small", "odd", "absent"]);
  expect(() => readCorpus(folder, ["other"])).toThrow('no model or set "other"');
});

test("a missing point is reported until a solve has cached one", async () => {
  expect((await run(["good"], 0)).lines).toContain("1 without a point: small");
  expect((await run(["good"], 10)).passed).toBe(true);
  expect(readFileSync(join(folder, "small.sol"), "utf8")).toContain("x 2\ny 1\n");
  const { lines } = await run(["good"], 0);
  expect(lines).toContain("0 without a point");
  expect(lines).toContain("odd\tskipped: infeasible");
});

test("a wrong verdict or an unreadable model fails the run", async () => {
  const [wrong, absent] = [await run(["mislabelled"], 0), await run(["absent"], 0)];
  expect([wrong.passed, absent.passed]).toEqual([false, false]);
  expect(wrong.lines).toContain("1 wrong: mislabelled");
  expect(absent.lines).toContain("1 not checked: absent");
});

test("a cached point is completed and made accurate, or refused", async () => {
  const cached = (text: string): Promise<Float64Array | undefined> => {
    writeFileSync(join(folder, "small.sol"), text);
    return knownPoint(readModel(MIP).problem, "small", { folder, seconds: 10 });
  };
  expect(await cached("x 1.0000001\n")).toEqual(Float64Array.of(1, 0));
  expect(await cached("x 2\ny 1.0000005\n")).toEqual(Float64Array.of(2, 1));
  await expect(cached("x 3\n")).rejects.toThrow("not feasible");
});
