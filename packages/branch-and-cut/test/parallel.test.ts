import { Budget, checkFeasibility } from "@zerogap/model";
import { Random } from "@zerogap/model/internal";
import { expect, test, vi } from "vitest";
import { branchAndCut } from "../src/index.js";
import { Assistant, searchInSteps } from "../src/internal.js";
import { knapsacks } from "./models.js";

/** Workers in this thread, which step at random when the search pauses. All that passes is cloned, as between machines. */
function solveWithCrew(problem, { seed, size = 2, tamper = (mail) => mail, options = {} }) {
  const random = new Random(seed);
  const workers = Array.from({ length: size }, () => ({ orders: [], assistant: undefined }));
  const inbox = [];
  const reports = [];
  const crew = {
    size: () => size,
    send: (worker, order) => workers[worker].orders.push(structuredClone(order)),
    receive: () => inbox.shift(),
  };
  const step = (own, worker) => {
    const send = (report) => {
      const mail = tamper({ worker, report: structuredClone(report) });
      if (mail) inbox.push(mail);
      reports.push(report);
    };
    for (const order of own.orders.splice(0)) {
      if (order.kind === "space") own.assistant = new Assistant(order, new Budget(), send);
      else own.assistant.take(order);
    }
    own.assistant?.step();
  };
  const bounds = [];
  const steps = searchInSteps(problem, { ...options, gap: 0, onProgress: ({ bound }) => bounds.push(bound) }, crew);
  for (let next = steps.next(); ; next = steps.next()) {
    if (next.done) return { result: next.value, reports, bounds };
    workers.forEach((own, worker) => random.next() < 0.5 && step(own, worker));
  }
}

const problems = [1, 4, 3].map((seed) => knapsacks(seed, 5, 28));
const optima = problems.map((problem) => branchAndCut(problem, { gap: 0 }).objective);
const WITHOUT_HEURISTICS = { techniques: { heuristics: false } };

function expectOptimum({ result, bounds }, k) {
  expect([result.status, result.objective, result.bound]).toEqual(["optimal", optima[k], optima[k]]);
  expect(checkFeasibility(problems[k], result.values)).toBeUndefined();
  expect(Math.min(...bounds)).toBeGreaterThanOrEqual(optima[k]);
}

test.each([0, 1, 2])("workers share the nodes of problem %i, and no bound passes the optimum", (k) => {
  const run = solveWithCrew(problems[k], { seed: k, size: k + 1, options: k === 0 ? {} : WITHOUT_HEURISTICS });
  expectOptimum(run, k);
  const workersNodes = run.reports.reduce((sum, { nodes = 0 }) => sum + nodes, 0);
  expect(workersNodes).toBeGreaterThan(0.1 * run.result.nodes);
});

test("a worker that fails loses no subtree", () => {
  const tamper = ({ worker }) => ({ worker, report: { kind: "lost" } });
  expectOptimum(solveWithCrew(problems[1], { seed: 1, tamper, options: WITHOUT_HEURISTICS }), 1);
});

test("nor does one that goes silent", () => {
  let now = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => (now += 20));
  const run = solveWithCrew(problems[1], { seed: 2, tamper: () => undefined, options: WITHOUT_HEURISTICS });
  clock.mockRestore();
  expectOptimum(run, 1);
  expect(run.reports.some(({ kind }) => kind === "job")).toBe(true);
});

test("a worker whose solution does not stand is not believed afterwards", () => {
  const tamper = (mail) => {
    if (mail.report.kind === "solution") mail.report.values.fill(1);
    return mail;
  };
  const run = solveWithCrew(problems[2], { seed: 3, size: 4, tamper, options: WITHOUT_HEURISTICS });
  expectOptimum(run, 2);
  expect(run.reports.some(({ kind }) => kind === "solution")).toBe(true);
});
