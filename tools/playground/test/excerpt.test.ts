import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { editableText, excerptAround } from "../src/background/excerpt.js";

const lines = Array.from({ length: 30_000 }, (_, k) => `línea ${k + 1}`);

describe.each([
  ["LF", [lines.join("\n")]],
  ["CR", [lines.join("\r")]],
  ["CRLF split between chunks", lines.join("\r\n").split(/(?<=00\r)/)],
  ["gzip", [gzipSync(lines.join("\r\n"))]],
  ["UTF-16", [Buffer.from(`\ufeff${lines.join("\n")}`, "utf16le")]],
  ["big-endian UTF-16", [Buffer.from(lines.join("\n"), "utf16le").swap16()]],
])("with %s", (_, parts) => {
  test.each([1, 101, 20_000, 30_000])("an excerpt holds line %i under its number", async (line) => {
    const { text, firstLine } = await excerptAround(new Blob(parts), line);
    expect(text.split("\n")).toEqual(lines.slice(firstLine - 1, firstLine + 199));
    expect(text.split("\n")[line - firstLine]).toBe(`línea ${line}`);
  });
});

test("a long line is cut short", async () => {
  const { text } = await excerptAround(new Blob(["x".repeat(500_000), "x\nend"]), 1);
  expect(text).toBe(`${"x".repeat(1000)}…\nend`);
});

test("small UTF-8 text can be edited, gzipped or not", async () => {
  expect(await editableText(new Blob(["Min é"]))).toBe("Min é");
  expect(await editableText(new Blob([gzipSync("Min é")]))).toBe("Min é");
  expect(await editableText(new Blob([]))).toBe("");
});

test.each([
  ["large", "x".repeat(2 ** 20 + 1)],
  ["large once unpacked", gzipSync("x".repeat(2 ** 21))],
  ["damaged", gzipSync(lines.join("\n")).subarray(0, 500)],
  ["Windows-1252", Buffer.from("Min é x", "latin1")],
  ["UTF-16", Buffer.from("Min x", "utf16le")],
])("a file that is %s cannot be edited", async (_, content) => {
  expect(await editableText(new Blob([content]))).toBeUndefined();
});
