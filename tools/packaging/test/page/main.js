// An application that uses the solver. The tests call what it puts on `globalThis`.
import { createPool, Model, solve, solveAsync, sum } from "@zerogap/solver";

const upTo = (count) => [...Array(count).keys()];

/** With costs |i - 3j mod n| + 1 and n prime, each worker has one job that costs 1, so the optimum is n. */
function assignment(n, kind) {
  const model = new Model();
  const x = model[kind]("x", upTo(n), upTo(n));
  for (const i of upTo(n)) {
    model.add(sum(upTo(n), (j) => x(i, j)).equals(1));
    model.add(sum(upTo(n), (j) => x(j, i)).equals(1));
  }
  return model.minimize(sum(upTo(n), (i) => sum(upTo(n), (j) => x(i, j).times(Math.abs(i - ((3 * j) % n)) + 1))));
}

/** Market split: solutions are easy to find, and the proof takes hours. */
function marketSplit() {
  let seed = 1;
  const weight = () => 1 + ((seed = (seed * 48271) % 2147483647) % 99);
  const model = new Model();
  const x = model.binary("x", upTo(54));
  const miss = model.continuous("miss", upTo(6));
  for (const slack of miss)
    model.add(
      sum(x, (item) => item.times(weight()))
        .plus(slack)
        .equals(1350),
    );
  return model.minimize(sum(miss));
}

async function solveUntilAborted(signal, threads, onIncumbent) {
  const model = marketSplit();
  const incumbents = [];
  const onProgress = ({ kind, objective }) => {
    if (kind !== "incumbent") return;
    incumbents.push(objective);
    onIncumbent?.(incumbents.length);
  };
  const result = await solveAsync(model, { signal, threads, onProgress });
  const misses = model.constraints.map((row) => Math.abs(result.activity(row) - row.lower));
  return { status: result.status, objective: result.objective, incumbents, violation: Math.max(...misses) };
}

function allowsWebAssembly() {
  try {
    return Boolean(new WebAssembly.Module(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0)));
  } catch {
    return false;
  }
}

globalThis.application = {
  features: () => ({ sharedMemory: "SharedArrayBuffer" in globalThis, webAssembly: allowsWebAssembly() }),

  async optima(inWorker) {
    const optima = [];
    for (const [kind, method] of [
      ["continuous", "dual"],
      ["continuous", "primal"],
      ["continuous", "barrier"],
      ["binary", "auto"],
    ]) {
      const { status, objective } = await (inWorker ? solveAsync : solve)(assignment(53, kind), { method });
      optima.push(`${status} ${objective.toFixed(6)}`);
    }
    return optima;
  },

  abortAtSecondIncumbent() {
    const controller = new AbortController();
    return solveUntilAborted(controller.signal, 1, (count) => count === 2 && controller.abort());
  },

  poolOfTwo() {
    const pool = createPool({ size: 2 });
    return { startSolve: () => pool.solveAsync(marketSplit()), close: pool.close };
  },

  /** Gives a function that aborts. */
  startOnTwoThreads() {
    const controller = new AbortController();
    const outcome = solveUntilAborted(controller.signal, 2);
    return () => {
      controller.abort();
      return outcome;
    };
  },
};
