#!/usr/bin/env python3
"""Makes a panel ten times as wide as a FRED-MD vintage, with the same codes and the same ragged edge.

Usage: benchmarks/widen.py 2026-02.csv wide.csv

Each series gets nine copies with simulated, persistent noise of about its own size, in logs if it is positive.
"""
import csv
import math
import random
import statistics
import sys

COPIES = 9


def noisy(cells: list[str], luck: random.Random) -> list[str]:
    values = [float(cell) for cell in cells if cell]
    positive = min(values) > 0
    scaled = [math.log(value) for value in values] if positive else values
    size = 0.7 * statistics.median(abs(b - a) for a, b in zip(scaled, scaled[1:]))
    noise = 0.0
    copy = []
    for cell in cells:
        noise = 0.95 * noise + luck.gauss(0, size)
        copy.append(cell and f"{float(cell) * math.exp(noise) if positive else float(cell) + noise:.7g}")
    return copy


def main(vintage: str, out: str) -> None:
    with open(vintage, newline="") as file:
        rows = [row for row in csv.reader(file) if row and row[0]]
    dates, *columns = [[row[c] for row in rows] for c in range(len(rows[0]))]
    luck = random.Random(1)
    copies = [[f"{name}_{k}", code, *noisy(cells, luck)] for k in range(1, COPIES + 1) for name, code, *cells in columns]
    with open(out, "w", newline="") as file:
        csv.writer(file).writerows(zip(dates, *columns, *copies))


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
