import { checkFeasibility } from "@zerogap/model";
import { solve } from "@zerogap/solver";
import { knapsacks } from "@zerogap/testing";
import { expect, test } from "vitest";
import { type Fault, surviveFault, type Survival } from "../../../tools/cluster-check/src/faults.js";

/** A few seconds of branching. Without heuristics the optimum is found late, so a subtree that is lost would show. */
const problem = knapsacks(1, 6, 30);
const options = { gap: 0, settings: { heuristics: false, clauseLearning: false, cuts: false, restarts: false } };
const { objective: optimum } = solve(problem, options);

async function survive(fault: Omit<Fault, "afterSeconds">): Promise<Survival> {
  const survival = await surviveFault(problem, options, { ...fault, afterSeconds: 0 });
  const { result, keys, log } = survival;
  expect(result).toMatchObject({ status: "optimal", objective: optimum, bound: optimum });
  expect(checkFeasibility(problem, result.values ?? [])).toBeUndefined();
  expect(log.match(/optimal after/g)).toHaveLength(1);
  expect(keys.filter((key) => key.endsWith(":work"))).toEqual([]);
  return survival;
}

test("a worker is killed, and another joins", async () => {
  expect((await survive({ victim: "worker" })).exit).toBe("SIGKILL");
});

test("the coordinator is killed, and another worker resumes the solve", async () => {
  const { log, after, before } = await survive({ victim: "coordinator" });
  expect(log).toContain("resumed from its checkpoint");
  expect(after.worker).not.toBe(before.worker);
});

test("Redis is killed, and starts again from its append-only file", async () => {
  expect((await survive({ victim: "redis" })).after.state).toBe("finished");
});

test("a coordinator that was given up for dead wakes, and the solve still has one result", async () => {
  expect((await survive({ victim: "coordinator", signal: "SIGSTOP" })).victimsLog).toContain("ended elsewhere");
});

// Leases last an hour here, so the solve would not end otherwise.
test.each(["worker", "coordinator"] as const)("on SIGTERM a %s hands its work back", async (victim) => {
  const { exit, victimsLog, log } = await survive({ victim, signal: "SIGTERM" });
  expect(exit).toBe(0);
  expect(victimsLog).toContain("has left\n");
  if (victim === "coordinator") expect(log).toContain("resumed from its checkpoint");
});
