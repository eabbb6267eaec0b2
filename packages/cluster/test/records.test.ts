/** What needs no server. */
import { inspect } from "node:util";
import { OptionError } from "@zerogap/solver";
import fc from "fast-check";
import { knapsacks } from "@zerogap/testing";
import { expect, test } from "vitest";
import { decode, digestOf, encode } from "../src/encoding.js";
import { openCluster } from "../src/index.js";
import { parseAddress, withoutCredentials } from "../src/redis/address.js";
import { isTicket } from "../src/redis/job-queue.js";

test("a record keeps its typed arrays, views, infinities and NaN", () => {
  const reals = fc.double().map((x) => x + 0);
  const arrays = fc.oneof(fc.float64Array(), fc.float32Array(), fc.int32Array(), fc.uint8Array());
  fc.assert(
    fc.property(fc.array(reals), arrays, fc.string(), (numbers, array, text) => {
      const record = { numbers, array, view: array.subarray(1), text, absent: undefined };
      expect(decode(new Uint8Array(encode(record)), "it")).toStrictEqual(record);
    }),
  );
});

test("a record with any byte changed, or cut short, is refused", () => {
  const bytes = encode(knapsacks(1, 2, 3));
  for (let k = 0; k < bytes.length; k++) {
    expect(() =>
      decode(
        bytes.map((byte, at) => (at === k ? byte ^ 1 : byte)),
        "it",
      ),
    ).toThrow(/^it (is|has format)/);
    expect(() => decode(bytes.subarray(0, k), "it")).toThrow(/^it is/);
  }
});

test("a digest follows the content", () => {
  const [first, again, other] = [1, 1, 2].map((seed) => digestOf(encode(knapsacks(seed, 2, 3))));
  expect([first === again, first === other]).toEqual([true, false]);
});

test("a URL gives its host, database, user and password, and shows only the host", () => {
  const { label, options, scrub } = parseAddress("rediss://me:p%40ss@[::1]:7000/3", { ca: "PEM" });
  expect(options).toMatchObject({
    host: "::1",
    port: 7000,
    db: 3,
    username: "me",
    password: "p@ss",
    tls: { ca: "PEM" },
  });
  expect([label, scrub("p@ss or p%40ss")]).toEqual(["[::1]:7000", "*** or ***"]);
  expect(withoutCredentials("option '--rdis=redis://:a@b c@host'")).toBe("option '--rdis=redis://***@host'");
});

test.each([
  "hunter2",
  "http://:hunter2@h",
  "redis://:hunter2@h/x",
  "redis://:hunter2%@h",
  "redis://h?password=hunter2",
  "redis://:1/hunter2@h",
])("the URL %s is refused without being quoted", async (url) => {
  const error = await (async () => openCluster(url))().catch((thrown: unknown) => thrown);
  expect(error).toBeInstanceOf(OptionError);
  expect(inspect(error)).not.toContain("hunter2");
});

test("certificates are not taken for a connection without TLS", () => {
  expect(() => openCluster("redis://127.0.0.1:1", { tls: { ca: "PEM" } })).toThrow(/rediss/);
});

test("wrong arguments are refused before anything is sent", async () => {
  const cluster = openCluster("redis://127.0.0.1:1");
  await cluster.close();
  const problem = knapsacks(1, 2, 3);
  const wrong = (options: object): Promise<string> => cluster.submit(problem, options);
  await expect(wrong({ lazy: () => [] })).rejects.toThrow(/^lazy is code/);
  await expect(wrong({ onProgress: () => {} })).rejects.toThrow(/^onProgress is for solve or result/);
  await expect(wrong({ timelimit: 1 })).rejects.toThrow(/no option "timelimit"/);
  await expect(wrong({ distribute: 2 })).rejects.toThrow(/^distribute must be/);
  await expect(cluster.submit({} as never)).rejects.toThrow(/^give a Model/);
  await expect(cluster.status("a:b")).rejects.toThrow(/^the id must be/);
  await expect(cluster.result("a", { model: problem as never })).rejects.toThrow(/^model must be/);
  await expect(wrong({})).rejects.toMatchObject({ reason: "closed" });
});

test("a ticket must name its records by plain ids", () => {
  const search = { kind: "search", solve: "a", attempt: "b", problem: "c", problemId: 1, job: 2 };
  const tickets = [search, { kind: "solve", solve: "a" }];
  const others = [
    null,
    "solve",
    {},
    { kind: "solve", solve: "a:work" },
    { ...search, job: "2" },
    { ...search, problem: 3 },
  ];
  expect([tickets.map(isTicket), others.some(isTicket)]).toEqual([[true, true], false]);
});

test("logging a cluster does not show its password", async () => {
  const cluster = openCluster("redis://:hunter2@127.0.0.1:1");
  expect(inspect(cluster, { depth: 9 }) + JSON.stringify(cluster)).not.toContain("hunter2");
  await cluster.close();
});
