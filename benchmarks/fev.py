#!/usr/bin/env python3
"""Scores fmmde on the task fred_md_2025/macro of fev-bench (github.com/autogluon/fev).

Usage: benchmarks/fev.py 2025-07.csv OUT [MONTH]

It cuts FRED-MD vintage 2025-07 at each June from 2005 to 2024, has `fmmde watch` forecast from every cut, and scores
the paths. Give another month, 1 to 5 or 7 to 12, to try an idea without looking at the official origins.
"""
import csv
import os
import subprocess
import sys
from pathlib import Path
from statistics import mean

# The task's series, as its definition lists them.
TARGETS = [
    "AAA", "AWHMAN", "BAA", "BUSINVx", "CPIAUCSL", "CPIMEDSL", "CUMFNS", "DMANEMP", "EXUSUKx", "FEDFUNDS", "GS1",
    "GS10", "GS5", "HOUST", "INDPRO", "INVEST", "IPBUSEQ", "IPCONGD", "IPDCONGD", "IPDMAT", "IPFINAL",
    "IPMANSICS", "IPMAT", "IPNCONGD", "IPNMAT", "M2REAL", "MANEMP", "NDMANEMP", "NONBORRES", "PAYEMS", "PERMIT",
    "PPICMM", "S&P 500", "SRVPRD", "TB3MS", "TB6MS", "TOTRESNS", "UEMP15T26", "UEMP27OV", "UEMP5TO14", "UEMPLT5",
    "UEMPMEAN", "UMCSENTx", "UNRATE", "USCONS", "USFIRE", "USGOOD", "USGOVT", "USTPU", "USTRADE", "VIXCLSx",
]
RESERVES = {"TOTRESNS", "NONBORRES"}
HORIZON = 12
LEVELS = range(10, 100, 10)


def month_of(date):
    month, _, year = date.split("/")
    return 12 * int(year) + int(month) - 1


def name_of(month):
    return f"{month // 12}-{month % 12 + 1:02d}"


def forecast(rows, origins, out):
    """Runs the watcher over one cut of the vintage for each origin."""
    inbox = out / "cuts"
    inbox.mkdir(parents=True, exist_ok=True)
    for origin in origins:
        with open(inbox / f"{name_of(origin + 1)}.csv", "w", newline="") as file:
            csv.writer(file).writerows(rows[:2] + [row for row in rows[2:] if month_of(row[0]) <= origin])
    launcher = os.environ.get("FMMDE", Path(__file__).resolve().parent.parent / "fmmde")
    command = [launcher, "watch", "--once", "--vintages", inbox, "--out", out / "watch", "--models", "blend",
               "--targets", ",".join(TARGETS), "--set", "live.history=0"]
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)


def losses(values, origin, path):
    """The scaled quantile loss, the MASE, and the MASE of no change, for one series and origin."""
    scale = mean(abs(values[m] - values[m - 1]) for m in values if m <= origin and m - 1 in values)
    months = [month for month in range(origin + 1, origin + HORIZON + 1) if month in values]
    quantile = mean(2 * abs((values[m] - q) * ((values[m] <= q) - level / 100))
                    for m in months for level in LEVELS for q in [float(path[name_of(m)][f"q{level}"])])
    return (quantile / scale,
            mean(abs(values[m] - float(path[name_of(m)]["mean"])) for m in months) / scale,
            mean(abs(values[m] - values[origin]) for m in months) / scale)


def main(vintage, out, month="6"):
    with open(vintage, newline="") as file:
        rows = [row for row in csv.reader(file) if row and row[0]]
    origins = [12 * year + int(month) - 1 for year in range(2005, 2025)]
    origins = [origin for origin in origins if origin + HORIZON <= month_of(rows[-1][0])]
    forecast(rows, origins, Path(out))
    values = {name: {month_of(row[0]): float(row[rows[0].index(name)]) for row in rows[2:] if row[rows[0].index(name)]}
              for name in TARGETS}
    scores = []
    for origin in origins:
        with open(Path(out, "watch", "record", name_of(origin + 1), "paths.csv"), newline="") as file:
            paths = [row for row in csv.DictReader(file) if row["measure"] == "level"]
        for name in TARGETS:
            path = {row["period"]: row for row in paths if row["target"] == name}
            scores.append((name, losses(values[name], origin, path)))
    for title, left_out in (("all series", set()), ("without the two reserves series", RESERVES)):
        sql, mase, no_change = map(mean, zip(*(score for name, score in scores if name not in left_out)))
        print(f"{title}, {len(origins)} origins: SQL {sql:.3f}, MASE {mase:.3f}, MASE of no change {no_change:.4f}")


if __name__ == "__main__":
    if len(sys.argv) not in (3, 4):
        sys.exit(__doc__)
    main(*sys.argv[1:])
