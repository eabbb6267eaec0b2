// Each loads its package, and returns a function that builds a neutral model, solves it and gives the optimum.
// All use the default gap of zerogap and highs.
const GAP = 1e-4;

export const CONTENDERS = {
  async zerogap() {
    const { Model, solve, sum } = await import("@zerogap/solver");
    return ({ maximize, columns, rows }) => {
      const model = new Model();
      const x = columns.map(({ upper, integer }, j) =>
        (integer ? model.integer : model.continuous)(`x${j}`, { upper }),
      );
      for (const { terms, lower, upper } of rows)
        model.add(sum(terms, ([j, a]) => x[j].times(a)).between(lower, upper));
      model[maximize ? "maximize" : "minimize"](sum(columns, ({ cost }, j) => x[j].times(cost)));
      return solve(model).objective;
    };
  },

  // Through its arrays, which is faster than through LP text.
  async highs() {
    const highs = await (await import("highs")).default();
    return ({ maximize, columns, rows }) => {
      const [starts, indices, values] = [[0], [], []];
      for (const { terms } of rows) {
        for (const [j, a] of terms) {
          indices.push(j);
          values.push(a);
        }
        starts.push(indices.length);
      }
      const size = { numCols: columns.length, numRows: rows.length };
      const model = highs.createModel();
      model.options.set({ output_flag: false });
      model.passModel({
        ...size,
        sense: maximize ? -1 : 1,
        colCost: columns.map(({ cost }) => cost),
        colLower: columns.map(() => 0),
        colUpper: columns.map(({ upper }) => upper),
        rowLower: rows.map(({ lower }) => lower),
        rowUpper: rows.map(({ upper }) => upper),
        matrix: { format: "csr", ...size, starts, indices, values },
        ...(columns.some(({ integer }) => integer) && { integrality: columns.map(({ integer }) => (integer ? 1 : 0)) }),
      });
      model.run();
      const objective = model.getObjectiveValue();
      model.dispose();
      return objective;
    };
  },

  async "glpk.js"() {
    const glpk = await (await import("glpk.js/node")).default();
    return ({ maximize, columns, rows }) => {
      const names = columns.map((_, j) => `x${j}`);
      const vars = columns.map(({ cost }, j) => ({ name: names[j], coef: cost }));
      const model = {
        name: "model",
        objective: { direction: maximize ? glpk.GLP_MAX : glpk.GLP_MIN, name: "goal", vars },
        subjectTo: rows.map(({ terms, lower, upper }, i) => ({
          name: `r${i}`,
          vars: terms.map(([j, coef]) => ({ name: names[j], coef })),
          bnds: upper === Infinity ? { type: glpk.GLP_LO, lb: lower, ub: 0 } : { type: glpk.GLP_UP, lb: 0, ub: upper },
        })),
        bounds: columns.flatMap(({ upper }, j) =>
          upper < Infinity ? [{ name: names[j], type: glpk.GLP_DB, lb: 0, ub: upper }] : [],
        ),
      };
      const generals = names.filter((_, j) => columns[j].integer);
      if (generals.length > 0) model.generals = generals;
      return glpk.solve(model, { msglev: glpk.GLP_MSG_OFF, mipgap: GAP }).result.z;
    };
  },

  // It has no bounds on variables, so they are rows.
  async YALPS() {
    const { solve } = await import("yalps");
    return ({ maximize, columns, rows }) => {
      const variables = columns.map(({ cost }, j) => [j, [["goal", cost]]]);
      const constraints = rows.map(({ terms, lower, upper }, i) => {
        for (const [j, a] of terms) variables[j][1].push([i, a]);
        return [i, upper === Infinity ? { min: lower } : { max: upper }];
      });
      columns.forEach(({ upper }, j) => {
        if (upper === Infinity) return;
        variables[j][1].push([constraints.length, 1]);
        constraints.push([constraints.length, { max: upper }]);
      });
      const integers = [...columns.keys()].filter((j) => columns[j].integer);
      const direction = maximize ? "maximize" : "minimize";
      return solve({ direction, objective: "goal", variables, constraints, integers }, { tolerance: GAP }).result;
    };
  },
};
