#!/usr/bin/env python3
"""Scores the intervals and the recession probability in the folder of a `fmmde watch` that has UNRATE as a target.

Usage: benchmarks/real_time.py DIR [SERIES,SERIES,...]
"""
import csv
import sys
from collections import defaultdict
from pathlib import Path
from statistics import geometric_mean, mean

FIVE = "INDPRO,UNRATE,PAYEMS,CPIAUCSL,CPIULFSL"
SAMPLES = {"without 2020": lambda origin, end: end // 12 < 2020 or origin // 12 > 2020, "with 2020": lambda *_: True}


def read(path):
    with open(path, newline="") as file:
        yield from csv.DictReader(file)


def month_of(period):
    return 12 * int(period[:4]) + int(period[5:]) - 1


def interval_score(row):
    """That of Gneiting and Raftery (2007) for the 90% interval: its width, and 20 times any miss."""
    low, high, actual = (float(row[column]) for column in ("lower90", "upper90", "first_release"))
    return high - low + 20 * (max(0, low - actual) + max(0, actual - high))


def intervals(folder, series):
    scores = [row for row in read(folder / "real-time-accuracy.csv")
              if row["target"] in series and row["model"] == "blend" and row["outcome"] == "first-release"]
    forecasts = [row for row in read(folder / "track-record.csv")
                 if row["target"] in series and row["issue"] == "1" and row["first_release"] and row["lower90"]]
    for sample, holds in SAMPLES.items():
        cells = [row for row in scores if (row["sample"] == "all") == (sample == "with 2020")]

        def coverage(column, rows):
            return sum(float(row[column]) * int(row["n"]) for row in rows) / sum(int(row["n"]) for row in rows)

        lowest = min(coverage("coverage90", [row for row in cells if row["target"] == name]) for name in series)
        totals = defaultdict(lambda: defaultdict(float))
        for row in forecasts:
            origin = month_of(row["origin"])
            if holds(origin, origin + int(row["horizon"])):
                totals[row["target"], row["horizon"]][row["model"]] += interval_score(row)
        ratio = geometric_mean(cell["blend"] / cell["combined"] for cell in totals.values())
        print(f"{sample}: 68% covers {coverage('coverage68', cells):.1%}, 90% covers {coverage('coverage90', cells):.1%}"
              f" (lowest series {lowest:.1%}); 90% interval score {ratio:.3f} of combined's")


def recession(folder):
    """The outcome is the Sahm rule on the newest vintage. The base rate is the share of these same outcomes."""
    rate = {month_of(row["period"]): float(row["level"]) for row in read(folder / "observed.csv")
            if row["target"] == "UNRATE"}

    def signals(month):
        means = [mean(rate[month - back - lag] for lag in range(3)) for back in range(13)]
        return means[0] - min(means[1:]) >= 0.5 - 1e-9

    cases = []
    for file in sorted(folder.glob("record/????-??/probabilities.csv")):
        origin = month_of(next(read(file.with_name("edges.csv")))["sample_end"])
        for row in read(file):
            if row["event"].startswith("sahm") and origin + 12 in rate:
                happened = any(signals(origin + ahead) for ahead in range(1, 13))
                cases.append((origin, float(row["probability"]), happened, signals(origin)))
    for sample, holds in SAMPLES.items():
        for state, wanted in (("all origins", (False, True)), ("no signal at the origin", (False,))):
            some = [(p, happened) for origin, p, happened, on in cases if holds(origin, origin + 12) and on in wanted]
            base = mean(happened for _, happened in some)
            print(f"{sample}, {state} ({len(some)}): Brier score {mean((p - y) ** 2 for p, y in some):.3f}, base rate's"
                  f" {base * (1 - base):.3f}; mean probability {mean(p for p, _ in some):.2f}, base rate {base:.2f}")


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    intervals(Path(sys.argv[1]), (sys.argv[2:] or [FIVE])[0].split(","))
    recession(Path(sys.argv[1]))
