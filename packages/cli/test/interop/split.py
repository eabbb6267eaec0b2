"""A market split with slacks: a solution is found at once, but the optimum takes hours to prove."""
import random

ITEMS = range(60)
MARKETS = range(7)
SHARE = 1500
generator = random.Random(1)
WEIGHT = [[generator.randint(1, 99) for _ in ITEMS] for _ in MARKETS]
