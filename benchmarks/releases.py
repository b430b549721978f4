#!/usr/bin/env python3
"""Makes files in ALFRED's layout from FRED-MD's vintages, to replay single releases with `fmmde watch --days`.

Vintage V holds the release that came out in month V, such as the jobs report of its first Friday. Each
series gets a file with a column for every vintage, which is dated by one day of that month.
"""
import argparse
import csv
from pathlib import Path

MONTHS_KEPT = 24


def last_values(vintage: Path, names: list[str]) -> dict[str, dict[str, str]]:
    """By series, the vintage's last values by their months."""
    with vintage.open(encoding="utf-8-sig", newline="") as file:
        rows = [row for row in csv.DictReader(file) if "/" in row["sasdate"]][-MONTHS_KEPT:]
    months = ["{2}-{0:0>2}-01".format(*row["sasdate"].split("/")) for row in rows]
    return {name: {month: row.get(name, "") for month, row in zip(months, rows)} for name in names}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("vintages", type=Path, help="a folder of files such as 2021-03.csv")
    parser.add_argument("out", type=Path)
    parser.add_argument("day", type=int, help="the day of the month by which these series are out")
    parser.add_argument("series", nargs="+")
    args = parser.parse_args()
    columns = {f"{path.stem.replace('-', '')}{args.day:02d}": last_values(path, args.series)
               for path in sorted(args.vintages.glob("????-??.csv"))}
    args.out.mkdir(parents=True, exist_ok=True)
    for name in args.series:
        with (args.out / f"{name}.csv").open("w", newline="") as file:
            writer = csv.writer(file)
            writer.writerow(["DATE", *(f"{name}_{day}" for day in columns)])
            for month in sorted({month for values in columns.values() for month in values[name]}):
                writer.writerow([month, *(values[name].get(month) or "." for values in columns.values())])


if __name__ == "__main__":
    main()
