"""Writes made-up sales that drift and have a yearly season and promotions, as CSV.

python3 src/bench/sales.py weekly 10000 > catalogue.csv   so many series of three years
python3 src/bench/sales.py daily > envs/synthetic-promotions.csv   the tutorial's sample
"""

import math
import random
import sys
from collections.abc import Iterator
from datetime import date, timedelta

FIRST_DAY = date(2024, 1, 1)
WEEKDAYS = (0.8, 0.8, 0.9, 1.0, 1.3, 1.6, 0.6)


def poisson(rng: random.Random, mean: float) -> int:
    if mean > 50:
        return max(0, round(rng.gauss(mean, math.sqrt(mean))))
    units, left = 0, rng.expovariate(1)
    while left < mean:
        units, left = units + 1, left + rng.expovariate(1)
    return units


def wander(rng: random.Random, periods: int, step: float, memory: float) -> list[float]:
    """The logarithm of a level that drifts, and slowly returns."""
    path = [0.0]
    while len(path) < periods:
        path.append(memory * path[-1] + rng.gauss(0, step))
    return path


def weekly(series: int) -> Iterator[str]:
    """Sizes run from a unit a month to hundreds a week. One in ten starts late, and one stops."""
    rng = random.Random(1)
    weeks = 156
    market = wander(rng, weeks, 0.03, 0.9)
    yield "date,item,units,promotion"
    for item in range(series):
        size, swing, lift = rng.lognormvariate(2, 1.5), rng.uniform(0, 0.6), rng.uniform(1.3, 3)
        own = wander(rng, weeks, 0.06, 0.98)
        first = rng.randrange(weeks - 10) if rng.random() < 0.1 else 0
        last = rng.randrange(first, weeks) if rng.random() < 0.1 else weeks
        promoted = False
        for week in range(first, weeks):
            dip, promoted = 0.8 if promoted else 1, rng.random() < 0.08
            level = math.exp(own[week] + market[week] + swing * math.sin(2 * math.pi * week / 52))
            mean = size * level * dip * (lift if promoted else 1) * rng.gammavariate(25, 1 / 25)
            units = min(poisson(rng, mean), 100_000) if week <= last else 0
            yield f"{FIRST_DAY + timedelta(weeks=week)},{item},{units},{int(promoted)}"


def daily() -> Iterator[str]:
    """Two years of three items in three stores. A promotion lasts three days, in all stores."""
    rng = random.Random(2)
    days = 728
    stores = {"north": 1.6, "south": 1.0, "harbour": 0.6}
    yield "Synthetic sales: random draws for three made-up stores"
    yield "date,store,item,units,promotion"
    for item, size in {"bread": 30, "jam": 6, "tea": 1.5}.items():
        market = wander(rng, days, 0.04, 0.99)
        starts = {day for day in range(days) if rng.random() < 0.03}
        promoted = [not starts.isdisjoint(range(day - 2, day + 1)) for day in range(days)]
        for store, share in stores.items():
            own = wander(rng, days, 0.01, 0.99)
            for day in range(days):
                # Customers who stocked up stay away for a few days.
                after = not promoted[day] and any(promoted[max(0, day - 3) : day])
                lift = 2.2 if promoted[day] else 0.6 if after else 1
                mean = size * share * WEEKDAYS[day % 7] * lift * math.exp(market[day] + own[day])
                when = FIRST_DAY + timedelta(days=day)
                yield f"{when},{store},{item},{poisson(rng, mean)},{int(promoted[day])}"


if __name__ == "__main__":
    if sys.argv[1:] == ["daily"]:
        print(*daily(), sep="\n")
    elif len(sys.argv) == 3 and sys.argv[1] == "weekly":
        print(*weekly(int(sys.argv[2])), sep="\n")
    else:
        sys.exit(__doc__)
