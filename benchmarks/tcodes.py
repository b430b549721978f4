#!/usr/bin/env python3
"""Measures what `data.tcodes: auto` loses against FRED-MD's own codes.

Usage: benchmarks/tcodes.py 2021-03.csv OUT

It runs the paper's design with `blend` twice: on the vintage, and on a copy with no codes and meaningless names. Both sets
of forecasts are turned into levels, and their mean squared errors are compared for each series and horizon.
"""
import csv
import math
import os
import subprocess
import sys
from collections import Counter, defaultdict
from pathlib import Path
from statistics import geometric_mean

LAUNCHER = os.environ.get("FMMDE", Path(__file__).resolve().parent.parent / "fmmde")


def table(path):
    with open(path, newline="") as file:
        return list(csv.DictReader(file))


def study(data, out, *settings):
    """The code of each series, and the forecasts of blend."""
    command = [LAUNCHER, "run", "recommended", "--data", data, "--out", out, "--models", "ar,blend", "--k0", "1,4,12"]
    subprocess.run(command + [word for one in settings for word in ("--set", one)], check=True, stdout=subprocess.DEVNULL)
    return ({row["series"]: int(row["tcode"]) for row in table(out / "series.csv")},
            [row for row in table(out / "forecasts.csv") if row["model"] == "blend" and row["forecast"]])


def level(code, forecast, h, now, before):
    """The level that a forecast implies, from the last two levels."""
    if code in (1, 4):
        return forecast if code == 1 else math.exp(forecast)
    if code in (2, 3):
        return now + h * (forecast + (now - before if code == 3 else 0))
    if code == 7:
        return now * (now / before + forecast / 1200) ** h
    return now * math.exp(h * (forecast / 1200 + (math.log(now / before) if code == 6 else 0)))


def errors(codes, forecasts, values, name_of):
    """Squared errors of levels, by series and horizon, and then by origin."""
    squares = defaultdict(dict)
    for row in forecasts:
        name, h = name_of(row["target"]), int(row["horizon"])
        year, month = map(int, row["origin"].split("-"))
        t = 12 * (year - 1959) + month - 1
        x = values[name]
        error = x[t + h] - level(codes[row["target"]], float(row["forecast"]), h, x[t], x[t - 1])
        if math.isfinite(error):
            squares[name, h][t] = error ** 2
    return squares


def main(vintage, out):
    out = Path(out)
    with open(vintage, newline="") as file:
        header, _, *rows = [row for row in csv.reader(file) if row and row[0]]
    values = {name: [float(row[i] or "nan") for row in rows] for i, name in enumerate(header) if i}
    true_codes, true_forecasts = study(vintage, out / "true")
    names = {f"X{i:03d}": name for i, name in enumerate(true_codes)}
    with open(out / "scrambled.csv", "w", newline="") as file:
        csv.writer(file).writerows(
            [["date", *names]] + [[row[0]] + [row[header.index(name)] for name in names.values()] for row in rows])
    codes, forecasts = study(out / "scrambled.csv", out / "auto", "data.series=all", "data.tcodes=auto", "headline=X000")
    true = errors(true_codes, true_forecasts, values, lambda name: name)
    auto = errors(codes, forecasts, values, names.get)
    ratios = {cell: sum(auto[cell][t] for t in both) / sum(true[cell][t] for t in both)
              for cell in true for both in [true[cell].keys() & auto[cell].keys()] if both}
    print(f"MSFE with proposed codes over that with the true ones: {geometric_mean(ratios.values()):.3f}, "
          f"in {len(ratios)} of {len(true)} cells; the worst is {max(ratios.values()):.2f}, {max(ratios, key=ratios.get)}")
    pairs = {name: (true_codes[name], codes[alias]) for alias, name in names.items()}
    for pair, count in sorted(Counter(pairs.values()).items()):
        own = [ratio for (name, _), ratio in ratios.items() if pairs[name] == pair]
        print(f"  code {pair[0]} read as {pair[1]}: {count} series, {geometric_mean(own or [math.nan]):.3f}")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
