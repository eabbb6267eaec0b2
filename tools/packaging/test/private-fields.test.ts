import ts from "typescript";
import { expect, test } from "vitest";
import { withShortPrivateFields } from "../private-fields.js";

const SOURCE = `
class Base {
  private count = 1;
  private shared = 2;
  private shadowed = 4;
  private assigned = 8;
  private keyed = 16;
  constructor(private readonly given: number) {}
  total(other: Base): number {
    const { count, given: factor } = this;
    const inner = { shadowed: 32, read() { return this.shadowed; } };
    let assigned;
    ({ assigned } = this);
    const parts = { count, sum: [1].reduce((sum) => sum + this.count, 0) };
    return factor * (count + parts.sum) + other.shared + this.shadowed + inner.read() + assigned + this["keyed"];
  }
}
class Derived extends Base {
  private extra = 64;
  all(): number { return this.total(this) + this.extra; }
}`;
const built = ts.transpile(SOURCE, { target: ts.ScriptTarget.ES2022, useDefineForClassFields: false });
const instanceOf = (code: string) => new Function(`${code}; return new Derived(100)`)();

test("only the fields that are taken from the class's own this get short names", () => {
  const [before, after] = [built, withShortPrivateFields(SOURCE, built, () => false)].map(instanceOf);
  expect(Object.keys(after).sort()).toEqual(["_0", "_5", "assigned", "extra", "keyed", "shadowed", "shared"]);
  expect([before.all(), after.all()]).toEqual([326, 326]);
});

test("a public class stays as it is", () => {
  expect(withShortPrivateFields(SOURCE, built, (name) => name === "Base")).toBe(built);
});
