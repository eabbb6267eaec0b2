"""Solves models through PuLP, and prints what PuLP then holds as JSON."""
import json

import pulp
from split import ITEMS, MARKETS, SHARE, WEIGHT


def solve(model, path="zerogap-cbc", use_mps=True, **options):
    model.solve(pulp.COIN_CMD(path=path, msg=False, **options), use_mps=use_mps)
    rows = model.constraints
    return {
        "status": pulp.LpStatus[model.status],
        "solution": pulp.LpSolution[model.sol_status],
        "objective": pulp.value(model.objective),
        "values": {v.name: v.value() for v in model.variables()},
        "reducedCosts": {v.name: v.dj for v in model.variables()},
        "duals": {name: row.pi for name, row in rows.items()},
        "slacks": {name: row.slack for name, row in rows.items()},
    }


def plant(sign=1, kind="Continuous", labour=18, glass=12, demand=0):
    model = pulp.LpProblem("plant", pulp.LpMaximize if sign > 0 else pulp.LpMinimize)
    # These names are keywords of LP files.
    doors, windows, shelves = (pulp.LpVariable(name, 0, None, kind) for name in ("end", "inf", "bin"))
    model += sign * (3 * doors + 5 * windows + shelves + 7)
    if glass:
        model += 2 * windows <= glass, "glass"
        model += 3 * doors + 2 * windows + 4 * shelves <= labour, "labour"
    model += windows + 0.125 * doors >= demand, "demand"
    return model


def split():
    model = pulp.LpProblem("split")
    x = [pulp.LpVariable(f"x{j}", cat="Binary") for j in ITEMS]
    short = [pulp.LpVariable(f"short{i}", 0) for i in MARKETS]
    model += pulp.lpSum(short)
    for i in MARKETS:
        model += pulp.lpDot(WEIGHT[i], x) + short[i] == SHARE
    return model


started = plant(kind="Integer", labour=19)
for variable, value in zip(started.variables(), (0, 1, 2)):
    variable.setInitialValue(value)
every_option = dict(gapRel=0, gapAbs=0.5, presolve=False, cuts=True, strong=0, threads=1, maxNodes=1000)

print(json.dumps({
    "maximum": solve(plant()),
    "minimum": solve(plant(-1)),
    "maximumOfCbc": solve(plant(), "cbc"),
    "minimumOfCbc": solve(plant(-1), "cbc"),
    "integer": solve(plant(kind="Integer", labour=19), **every_option),
    "integerAsLpFile": solve(plant(kind="Integer", labour=19), use_mps=False),
    "relaxed": solve(plant(kind="Integer", labour=19.5), mip=False),
    "started": solve(started, warmStart=True, timeLimit=0),
    "infeasible": solve(plant(demand=20)),
    "unbounded": solve(plant(glass=None)),
    "limited": solve(split(), timeLimit=2, threads=1),
    "empty": solve(plant(), timeLimit=0),
}))
