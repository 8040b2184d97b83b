"""Trains and backtests on four public sales files, as docs/history.md reports.

python3 src/bench/real_sales.py FOLDER [CASE...]

FOLDER holds bakery.csv, orange-juice.csv, car-parts.csv and yaz_daily.csv. That page says where
they come from.
"""

import csv
import json
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ECHELON = Path(__file__).resolve().parents[2] / "echelon"
ROWS = ("forecast-base-stock", "calibrated", "learned")
SEEDS = (1, 2, 3)
LOST = {"holdingCost": 1, "shortage": "lost", "shortageCost": 4}
BACKLOG = {"holdingCost": 1, "shortageCost": 9}


def history(file: Path, **fields: object) -> dict[str, object]:
    return {"kind": "csv", "file": str(file), "fit": "history", "holdOut": 0.2, **fields}


def shops(each: list[str], lead_time: int, firm: dict[str, object]) -> dict[str, object]:
    links = [{"to": "shop", "leadTime": lead_time}]
    return {"each": each, "firms": [{"name": "shop", **firm}], "links": links}


def warehouse(bakery: Path, item: int) -> dict[str, object]:
    with bakery.open() as rows:
        stores = sorted({int(row["store"]) for row in csv.DictReader(rows)})
    demands = {f"s{n}": history(bakery, where={"item": item, "store": n}) for n in stores}
    return {
        "firms": [{"name": "warehouse", "holdingCost": 0.4}]
        + [{"name": name, **LOST, "demand": demand} for name, demand in demands.items()],
        "links": [{"to": "warehouse", "leadTime": 4}]
        + [{"from": "warehouse", "to": name, "leadTime": 1} for name in demands],
        "channels": [{"from": name, "to": "warehouse", "about": "demand"} for name in demands],
    }


def with_a_row_for_each_item(wide: Path, long: Path) -> Path:
    with wide.open() as source, long.open("w") as target:
        target.write("date,is_closed,item,units\n")
        for row in csv.DictReader(source):
            for item in list(row)[3:]:
                target.write(f"{row['date']},{row['is_closed']},{item},{row[item]}\n")
    return long


def cases(folder: Path, work: Path) -> dict[str, dict[str, object]]:
    bakery = history(folder / "bakery.csv", known=["holiday", "promotion"])
    weeks = {"date": "week", "period": "week", "missing": "skip"}
    juice = history(folder / "orange-juice.csv", known=["price", "deal", "feature"], **weeks)
    yaz = with_a_row_for_each_item(folder / "yaz_daily.csv", work / "yaz.csv")
    return {
        "bakery-lost": shops(["store", "item"], 2, {**LOST, "demand": bakery}),
        "bakery-backlog": shops(["store", "item"], 2, {**BACKLOG, "demand": bakery}),
        "orange-juice": shops(["store", "item"], 1, {**LOST, "demand": juice}),
        "car-parts": shops(["item"], 1, {**BACKLOG, "demand": history(folder / "car-parts.csv")}),
        "yaz": shops(["item"], 2, {**BACKLOG, "demand": history(yaz, skipIf="is_closed")}),
        "warehouse-101": warehouse(folder / "bakery.csv", 101),
        "warehouse-110": warehouse(folder / "bakery.csv", 110),
    }


def main(folder: Path, wanted: list[str], work: Path) -> None:
    for name, fields in cases(folder, work).items():
        if wanted and name not in wanted:
            continue
        scenario = work / f"{name}.json"
        scenario.write_text(json.dumps({"model": "network", "agents": "gradient", **fields}))
        boards, seconds = [], []
        for seed in SEEDS:
            start = time.monotonic()
            options = ["--json", "--seed", str(seed), "--out", work / f"{name}-{seed}"]
            command = [ECHELON, "train", scenario, *options]
            printed = subprocess.run(command, capture_output=True, check=True).stdout
            seconds.append(time.monotonic() - start)
            boards.append(json.loads(printed)["policies"])
        totals = {row: [board[row]["total"] for board in boards] for row in ROWS}
        medians = ", ".join(f"{row} {statistics.median(totals[row]):.1f}" for row in ROWS)
        worst = max(totals["learned"])
        print(
            f"{name}: {medians}; worst seed {worst:.1f}; longest {max(seconds):.0f} s", flush=True
        )


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(sys.argv[1]).resolve(), sys.argv[2:], Path(scratch))
