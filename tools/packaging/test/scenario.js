// What every deployment must do. The tests copy this function's text into each kind of application.

export async function scenario({ createProblem, solveAsync }) {
  const rows = [{ coefficients: [2, 3], upper: 7 }];
  const small = (integer) => createProblem({ sense: "maximize", cost: [4, 9], rows, integer: [integer, integer] });
  const solved = await Promise.all([solveAsync(small(false)), solveAsync(small(true))]);

  // Market split: solutions are easy to find, and the proof takes hours.
  let seed = 1;
  const weight = () => 1 + ((seed = (seed * 48271) % 2147483647) % 99);
  const columns = (item, miss) => Array.from({ length: 60 }, (_, j) => (j < 54 ? item() : miss(j - 54)));
  const each = (item, miss) =>
    columns(
      () => item,
      () => miss,
    );
  const endless = createProblem({
    cost: each(0, 1),
    colUpper: each(1, Infinity),
    integer: each(true, false),
    rows: [0, 1, 2, 3, 4, 5].map((i) => ({
      coefficients: columns(weight, (k) => Number(k === i)),
      lower: 1350,
      upper: 1350,
    })),
  });
  const controller = new AbortController();
  // By this age the solve has started its second thread, where it can have one.
  const onProgress = ({ nodes, seconds }) => nodes > 0 && seconds > 1.5 && setTimeout(() => controller.abort());
  const options = { threads: 2, settings: { quickStart: false }, signal: controller.signal, onProgress };
  const aborted = await solveAsync(endless, options);
  return {
    optima: solved.map(({ objective }) => Math.round(objective)),
    aborted: [aborted.status, aborted.values.length],
    warnings: [...solved, aborted].flatMap(({ warnings = [] }) => warnings.map(({ message }) => message)),
  };
}

/** With no warnings, every worker that was asked for has started. */
export const EXPECTED = { optima: [21, 18], aborted: ["aborted", 60], warnings: [] };
