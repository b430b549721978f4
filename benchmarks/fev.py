#!/usr/bin/env python3
"""Scores fmmde on a FRED task of fev-bench (github.com/autogluon/fev).

Usage: benchmarks/fev.py TASK FILE OUT
       benchmarks/fev.py 2025-07.csv OUT [MONTH]

TASK                                    FILE               origins                            horizon
fred_md_2025/macro, fred_md_2025/cee    FRED-MD 2025-07    each June, 2005 to 2024            12 months
fred_qd_2025/macro, fred_qd_2025/cee    FRED-QD to 2025Q2  Q2 of each odd year, 1985 to 2023  8 quarters

It cuts FILE at each origin, has `fmmde watch` forecast from every cut, and scores the paths. fmmde reads the whole cut
file, where the leaderboard's models see only the task's series. An origin is left out if FILE ends before its horizon
does. A score is comparable with the leaderboard only if the MASE of no change is the published one. Give each task and
file an OUT of its own.

The second form scores fred_md_2025/macro. Give another month, 1 to 5 or 7 to 12, to try an idea without looking at the
official origins.
"""
import csv
import os
import subprocess
import sys
from pathlib import Path
from statistics import mean
from typing import NamedTuple

# The tasks' targets, as their definitions list them.
CEE = ["CPIAUCSL", "FEDFUNDS", "PAYEMS"]
MACRO = [
    "AAA", "AWHMAN", "BAA", "BUSINVx", "CPIAUCSL", "CPIMEDSL", "CUMFNS", "DMANEMP", "EXUSUKx", "FEDFUNDS", "GS1",
    "GS10", "GS5", "HOUST", "INDPRO", "INVEST", "IPBUSEQ", "IPCONGD", "IPDCONGD", "IPDMAT", "IPFINAL",
    "IPMANSICS", "IPMAT", "IPNCONGD", "IPNMAT", "M2REAL", "MANEMP", "NDMANEMP", "NONBORRES", "PAYEMS", "PERMIT",
    "PPICMM", "S&P 500", "SRVPRD", "TB3MS", "TB6MS", "TOTRESNS", "UEMP15T26", "UEMP27OV", "UEMP5TO14", "UEMPLT5",
    "UEMPMEAN", "UMCSENTx", "UNRATE", "USCONS", "USFIRE", "USGOOD", "USGOVT", "USTPU", "USTRADE", "VIXCLSx",
]
RESERVES = {"TOTRESNS", "NONBORRES"}
LEVELS = range(10, 100, 10)
WINDOWS = 20


class Task(NamedTuple):
    """Time is counted in months throughout, and a quarter goes by its last month."""
    targets: list[str]
    step: int  # months from one row to the next
    span: int  # months in the horizon, and from one origin to the next
    no_change: float  # the leaderboard's MASE of no change


TASKS = {
    "fred_md_2025/macro": Task(MACRO, 1, 12, 7.1694),
    "fred_md_2025/cee": Task(CEE, 1, 12, 6.7149),
    "fred_qd_2025/macro": Task(MACRO, 3, 24, 4.9115),
    "fred_qd_2025/cee": Task(CEE, 3, 24, 4.3666),
}


def month_of(date: str) -> int:
    month, _, year = date.split("/")
    return 12 * int(year) + int(month) - 1


def name_of(month: int, step: int = 1) -> str:
    return f"{month // 12}-{month % 12 + 1:02d}" if step == 1 else f"{month // 12}Q{month % 12 // 3 + 1}"


def forecast(task: Task, head: list[list[str]], rows: dict[int, list[str]], origins: list[int], out: Path) -> None:
    """Runs the watcher over one cut of the vintage for each origin."""
    inbox = out / "cuts"
    inbox.mkdir(parents=True, exist_ok=True)
    for origin in origins:
        with open(inbox / f"{name_of(origin + 1)}.csv", "w", newline="") as file:
            csv.writer(file).writerows(head + [row for month, row in rows.items() if month <= origin])
    launcher = os.environ.get("FMMDE", str(Path(__file__).resolve().parent.parent / "fmmde"))
    command = [launcher, "watch", "--once", "--vintages", str(inbox), "--out", str(out / "watch"), "--models", "blend",
               "--targets", ",".join(task.targets), "--set", "live.history=0"]
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)


def losses(task: Task, values: dict[int, float], origin: int, path: dict[str, dict[str, str]]) -> tuple[float, ...]:
    """The scaled quantile loss, the MASE, and the MASE of no change, for one series and origin."""
    scale = mean(abs(values[m] - values[m - task.step]) for m in values if m <= origin and m - task.step in values)
    pairs = [(values[m], path[name_of(m, task.step)]) for m in values if origin < m <= origin + task.span]
    quantile = mean(2 * abs((y - q) * ((y <= q) - level / 100))
                    for y, row in pairs for level in LEVELS for q in [float(row[f"q{level}"])])
    return (quantile / scale,
            mean(abs(y - float(row["mean"])) for y, row in pairs) / scale,
            mean(abs(y - values[origin]) for y, _ in pairs) / scale)


def main(task: Task, vintage: str, out: str, month: str = "6") -> None:
    with open(vintage, newline="") as file:
        lines = [row for row in csv.reader(file) if row and row[0]]
    head = [row for row in lines if not row[0][0].isdigit()]
    rows = {month_of(row[0]): row for row in lines[len(head):]}
    end = 12 * 2025 + int(month) - 1
    origins = [origin for origin in range(end - WINDOWS * task.span, end, task.span)
               if origin in rows and origin + task.span in rows]
    if not origins or sorted(rows)[1] - min(rows) != task.step:
        sys.exit(f"{vintage} must be {'monthly' if task.step == 1 else 'quarterly'}, and hold an origin's outcomes.")
    forecast(task, head, rows, origins, Path(out))
    values = {name: {m: float(row[column]) for m, row in rows.items() if row[column]}
              for name in task.targets for column in [head[0].index(name)]}
    scores = []
    for origin in origins:
        with open(Path(out, "watch", "record", name_of(origin + 1), "paths.csv"), newline="") as file:
            paths = [row for row in csv.DictReader(file) if row["measure"] == "level"]
        for name in task.targets:
            path = {row["period"]: row for row in paths if row["target"] == name}
            scores.append((name, losses(task, values[name], origin, path)))
    groups: dict[str, set[str]] = {"all series": set()}
    if RESERVES <= set(task.targets):
        groups["without the two reserves series"] = RESERVES
    for title, left_out in groups.items():
        sql, mase, no_change = map(mean, zip(*(score for name, score in scores if name not in left_out)))
        print(f"{title}, {len(origins)} origins: SQL {sql:.3f}, MASE {mase:.3f}, MASE of no change {no_change:.4f}")
    official = len(origins) if int(month) == 6 else 0
    same = official == WINDOWS and round(mean(score[2] for _, score in scores), 4) == task.no_change
    print(f"{official} of the {WINDOWS} official origins. The leaderboard's MASE of no change is {task.no_change}. "
          f"These scores are {'' if same else 'not '}comparable with it.")


if __name__ == "__main__":
    arguments = sys.argv[1:]
    if len(arguments) == 3 and arguments[0] in TASKS:
        main(TASKS[arguments[0]], *arguments[1:])
    elif len(arguments) in (2, 3) and Path(arguments[0]).is_file():
        main(TASKS["fred_md_2025/macro"], *arguments)
    else:
        sys.exit(__doc__)
