import { expect, onTestFinished, test, vi } from "vitest";
import { createMemory } from "../src/wasm-memory.js";

function grantUpTo(pages: number) {
  const Memory = vi.fn(function ({ initial }) {
    if (initial > pages) throw new RangeError("could not allocate memory");
  });
  vi.stubGlobal("WebAssembly", { Memory });
  onTestFinished(() => void vi.unstubAllGlobals());
  return Memory;
}

test("where no memory is granted, none is asked for again", () => {
  const Memory = grantUpTo(0);
  for (const initial of [50, 50, 5, 500]) expect(() => createMemory({ initial })).toThrow(RangeError);
  expect(Memory.mock.calls).toEqual([[{ initial: 50 }], [{ initial: 1 }]]);
});

test("a memory that was too large does not rule out a smaller one", () => {
  const Memory = grantUpTo(10);
  expect(() => createMemory({ initial: 50 })).toThrow(RangeError);
  expect(createMemory({ initial: 5 })).toBeInstanceOf(Memory);
});
