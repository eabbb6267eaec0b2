"""Solves models through Pyomo, and prints what Pyomo then holds as JSON."""
import json

import pyomo.environ as pyo
from split import ITEMS, MARKETS, SHARE, WEIGHT


def solve(model, **options):
    results = pyo.SolverFactory("asl:zerogap").solve(model, options=options, load_solutions=False)
    answer = {"status": str(results.solver.termination_condition)}
    if len(results.solution) > 0 and results.solution(0).variable:
        model.solutions.load_from(results)
        answer["objective"] = pyo.value(model.goal)
        answer["values"] = {v.name: v.value for v in model.component_data_objects(pyo.Var)}
        answer["message"] = str(results.solver.message)
        if hasattr(model, "dual"):
            answer["duals"] = {row.name: dual for row, dual in model.dual.items()}
    return answer


def plant(sign=1):
    m = pyo.ConcreteModel()
    m.doors = pyo.Var(bounds=(0, 4))
    m.windows = pyo.Var(within=pyo.NonNegativeReals)
    m.glass = pyo.Constraint(expr=2 * m.windows <= 12)
    m.labour = pyo.Constraint(expr=(1, 3 * m.doors + 2 * m.windows + 1, 19))
    m.goal = pyo.Objective(expr=sign * (3 * m.doors + 5 * m.windows + 7), sense=pyo.maximize if sign > 0 else pyo.minimize)
    m.dual = pyo.Suffix(direction=pyo.Suffix.IMPORT)
    return m


def mixed():
    m = pyo.ConcreteModel()
    m.n = pyo.Var(within=pyo.Integers, initialize=1)
    m.b = pyo.Var(within=pyo.Binary)
    m.x = pyo.Var(bounds=(0, 0.75))
    m.room = pyo.Constraint(expr=2 * m.n + 3 * m.b + m.x <= 7.5)
    m.goal = pyo.Objective(expr=2 * m.n + 4 * m.b + 0.5 * m.x, sense=pyo.maximize)
    return m


def ordered(kind):
    m = pyo.ConcreteModel()
    m.x = pyo.Var(range(3), bounds=(0, 1))
    m.pick = pyo.SOSConstraint(var=m.x, sos=kind)
    m.goal = pyo.Objective(expr=3 * m.x[0] + m.x[1] + 2 * m.x[2], sense=pyo.maximize)
    return m


def split():
    m = pyo.ConcreteModel()
    m.x = pyo.Var(ITEMS, within=pyo.Binary)
    m.short = pyo.Var(MARKETS, within=pyo.NonNegativeReals)
    m.rows = pyo.Constraint(MARKETS, rule=lambda m, i: sum(WEIGHT[i][j] * m.x[j] for j in ITEMS) + m.short[i] == SHARE)
    m.goal = pyo.Objective(expr=sum(m.short.values()))
    return m


infeasible = plant()
infeasible.demand = pyo.Constraint(expr=infeasible.windows >= 7)
unbounded = plant()
unbounded.glass.deactivate()
unbounded.labour.deactivate()
curved = plant()
curved.area = pyo.Constraint(expr=curved.doors * curved.windows <= 3)
curved.write("curved.nl")
plant().write("named.nl", io_options={"symbolic_solver_labels": True})

print(json.dumps({
    "available": bool(pyo.SolverFactory("asl:zerogap").available()),
    "maximum": solve(plant()),
    "minimum": solve(plant(-1)),
    "mixed": solve(mixed(), gap=0, presolve="off"),
    "sos1": solve(ordered(1)),
    "sos2": solve(ordered(2)),
    "infeasible": solve(infeasible),
    "unbounded": solve(unbounded),
    "limited": solve(split(), time_limit=2, threads=1),
    "empty": solve(plant(), time_limit=0),
}))
