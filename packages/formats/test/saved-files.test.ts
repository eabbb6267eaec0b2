import { gzipSync } from "node:zlib";
import { readModel } from "@zerogap/formats";
import { describe, expect, test } from "vitest";
import { plainBytes } from "../src/text/plain-bytes.js";
import { numbersOf, refusal, SAMPLE_LP, SAMPLE_MPS } from "./models.js";
import { SAVINGS } from "./savings.js";

describe.each([
  ["MPS", SAMPLE_MPS],
  ["LP", SAMPLE_LP],
])("%s", (_, text) => {
  test.each(Object.keys(SAVINGS))("reads the same with %s", (saving) => {
    const { problem, warnings } = readModel(SAVINGS[saving](text), { fileName: "model.txt" });
    expect(warnings).toEqual([]);
    expect({ ...problem, ...numbersOf(problem) }).toMatchObject({
      name: "café",
      objectiveName: "profit",
      rowNames: ["größe", "demand", "blend"],
      colNames: ["x€", "y"],
      sense: "maximize",
      offset: 7,
      cost: [2.5, -1],
      dense: [
        [1, 3],
        [1, 0],
        [0, 0.01],
      ],
      rowLower: [-Infinity, 1, 0],
      rowUpper: [10, 5, 0],
      colLower: [0, -Infinity],
      colUpper: [8, Infinity],
      integer: [1, 0],
    });
  });

  test("names a decimal comma", () => {
    expect(refusal(text.replace("2.5", "2,5"))).toMatch(/^(3|11): "2,5" has a decimal comma/);
  });

  test("says so wherever it is cut off", () => {
    for (let length = text.indexOf("profit"); length < text.length - 1; length++) {
      let messages: string;
      try {
        messages = readModel(text.slice(0, length))
          .warnings.map(({ message }) => message)
          .join();
      } catch (error) {
        messages = String(error);
      }
      expect(messages, text.slice(0, length)).toMatch(/cut off/);
    }
  });

  test("notices cut-off or damaged gzip", () => {
    const packed = gzipSync(text);
    for (let length = 2; length < packed.length; length++) {
      expect(refusal(packed.subarray(0, length))).toMatch(/gzip data is cut off or damaged/);
    }
    packed[packed.length - 6] ^= 1;
    expect(refusal(packed)).toMatch(/damaged/);
  });
});

test.each([
  ["", /empty/],
  ['{"rows": []}', /JSON/],
  ["<!DOCTYPE html><html>", /HTML/],
  ["PK\x03\x04", /zip/],
  ["BZh61AY&SY", /bzip2/],
  ["\x7fELF\0\0\0", /binary/],
  ["max: 3x + 2y;\nc1: x + y <= 4;\n", /lp_solve/],
  ["# model\nvar x >= 0;\n", /AMPL/],
  ["version https://git-lfs.github.com/spec/v1\n", /Git LFS/],
])("names the other format of %j under any name", (text, message) => {
  for (const fileName of ["a.mps", "a.lp", "a"]) expect(refusal(text, { fileName })).toMatch(message);
});

test("the name gives the format in any letter case, and an option overrides it", () => {
  expect(refusal(SAMPLE_LP, { fileName: "A.MPS.GZ" })).toMatch(/is an LP file, but its name says MPS/);
  expect(refusal(SAMPLE_MPS, { fileName: "a.lp" })).toMatch(/is an MPS file, but its name says LP/);
  expect(readModel(SAMPLE_LP, { fileName: "a.mps", format: "lp" }).problem.offset).toBe(7);
  expect(refusal("\nx,y\n1,2\n")).toMatch(/^2: this is neither MPS/);
});

test("the size limit holds after decompression too", () => {
  const large = new Uint8Array(3 * 2 ** 20).fill(32);
  expect(() => plainBytes(large, 2 ** 20)).toThrow(/limit of 1 MiB/);
  expect(() => plainBytes(gzipSync(large), 2 ** 20)).toThrow(/limit of 1 MiB/);
  expect(() => plainBytes(Buffer.concat([gzipSync(large), gzipSync(" ")]), 2 ** 20)).toThrow(/limit of 1 MiB/);
  expect(plainBytes(gzipSync(large), large.length)).toHaveLength(large.length);
  expect(refusal(`min\n ${"x".repeat(70_000)}`)).toMatch(/^2: .*limit of 65535 bytes/);
});
