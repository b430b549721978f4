#!/usr/bin/env python3
"""Times this checkout against another version of fmmde, and checks that both give the same results.

The two take turns. The table gives each one's median wall time, and the largest difference
between their forecasts by the paper's models. The exit code is 1 if any factor count differs, if
such a forecast differs by more than 1e-9 (of its size, where that is above 1), or if an answer
from the cache is not the same bytes as without it.
"""
import argparse
import csv
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple, Sequence

ROOT = Path(__file__).resolve().parent.parent
TOLERANCE = 1e-9
PAPERS_MODELS = {"ar", "sw", "lyb", "fmmde-ratio", "fmmde-st"}
SCENARIO = "--given OILPRICEx@2026-06..2026-12=8{}"


class Case(NamedTuple):
    """A command. One that is long runs once unless --runs asks for more.

    Only a case with a question uses a cache. It is first run untimed, and {} is another number in each run.
    """
    words: str
    vintage: str = ""
    long: bool = False
    java: str = ""
    question: str = ""


CASES = {
    "help": Case("--help"),
    "inspect": Case("inspect", "2026-02.csv"),
    "smallest": Case("run demo --models ar --targets SIM001 --origins 2018-01..2018-01"),
    "demo": Case("run demo", long=True),
    "forecast": Case("forecast --data", "2026-02.csv"),
    "all-models": Case("forecast --models ar,sw,lyb,fmmde-ratio,fmmde-st,combined,analogue,blend --data", "2026-02.csv"),
    "scenario": Case("forecast --data", "2026-02.csv", question=SCENARIO),
    "event": Case("forecast --data", "2026-02.csv", question="--event UNRATE@2026-12>4.{}"),
    "shock": Case("forecast --data", "2026-02.csv", question="--shock monetary=1.{}"),
    "update": Case("forecast --data", "2026-02.csv", question="--as-of 2026-03-1{}"),
    "expanding": Case("run paper-expanding --origins 2015-01..2015-03 --set validation.type=rolling"
                      " --set validation.length=1 --data", "2021-03.csv", long=True),
    "paper": Case("run paper --data", "2021-03.csv", long=True, java="-Xmx1500m"),
    "replay": Case("watch --once --vintages", ".", long=True),
}


def checkout(version: str) -> Path:
    """The folder of a version: the one named, or else a commit's files, which are kept for next time."""
    if (Path(version) / "fmmde").is_file():
        return Path(version).resolve()
    found = subprocess.run(["git", "rev-parse", "--verify", "--quiet", "--end-of-options", version + "^{commit}"],
                           cwd=ROOT, capture_output=True, text=True)
    if found.returncode:
        sys.exit(f"error: '{version}' is neither a commit of this repository nor a checkout's folder. "
                 "In a shallow clone, run 'git fetch --unshallow' first.")
    commit = found.stdout.strip()
    folder = ROOT / "target" / "against" / commit
    if not folder.is_dir():
        folder.parent.mkdir(parents=True, exist_ok=True)
        unfinished = tempfile.mkdtemp(dir=folder.parent)
        files = subprocess.run(["git", "archive", commit], cwd=ROOT, check=True, capture_output=True).stdout
        subprocess.run(["tar", "x", "-C", unfinished], input=files, check=True)
        os.rename(unfinished, folder)
    return folder


def seconds(home: Path, case: Case, vintages: Path, out: Path, question: Sequence[str] = ()) -> float:
    """Runs a case once with one version's launcher."""
    command = [str(home / "fmmde"), *case.words.split()]
    command += [str(vintages / case.vintage)] if case.vintage else []
    if question:
        command += ["--set", f"cache={out}-cache", *question, "--out", str(out)]
    elif command[1] in ("run", "forecast", "watch"):
        shutil.rmtree(out, ignore_errors=True)
        command += ["--no-cache", "--out", str(out)]
    options = f"{case.java} {os.environ.get('FMMDE_JAVA_OPTS', '')}"
    start = time.perf_counter()
    done = subprocess.run(command, cwd=out.parent, env=dict(os.environ, FMMDE_JAVA_OPTS=options),
                          capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"error: {' '.join(command)} failed:\n{done.stderr}")
    return time.perf_counter() - start


def question(name: str, run: int, dated: Sequence[Path]) -> list[str]:
    """What is asked in one run of a case."""
    files = [word for file in dated if name == "update" for word in ("--data", str(file.resolve()))]
    return CASES[name].question.format(run).split() + files


def same_without_cache(case: Case, vintages: Path, out: Path, asked: list[str]) -> bool:
    """Repeats our last run from nothing but the results that it replaced, and compares every CSV file."""
    cold = out.with_name("replaced")
    seconds(ROOT, case, vintages, cold, [*asked, "--no-cache"])
    tables = [{file.name: file.read_bytes() for file in folder.glob("*.csv")} for folder in (out, cold)]
    return tables[0] == tables[1]


def column(folder, pattern, keys, name):
    """One column of every file that matches a pattern, by the file and some columns of keys."""
    values = {}
    for path in folder.rglob(pattern):
        place = str(path.relative_to(folder))
        with open(path, newline="", encoding="utf-8") as file:
            for row in csv.DictReader(file):
                if row["model"] in PAPERS_MODELS:
                    values[(place, *map(row.get, keys))] = row[name]
    return values


def agreement(ours, theirs):
    """A description of how two result folders agree on the rows that they share, and whether they do."""
    def pairs(pattern, keys, name):
        other = column(theirs, pattern, keys, name)
        return [(value, other[key]) for key, value in column(ours, pattern, keys, name).items() if key in other]

    def distance(a, b):
        return 0 if a == b else abs(float(a) - float(b)) / max(1, abs(float(b))) if a and b else float("inf")

    keys = ("target", "horizon", "model", "origin")
    forecasts = pairs("forecasts.csv", keys, "forecast") + pairs("outlook.csv", (*keys, "vintage"), "forecast")
    counts = pairs("factor-counts.csv", ("origin", "model", "k0"), "factors")
    if not forecasts:
        return "no forecast in common", False
    worst = max(distance(a, b) for a, b in forecasts)
    changed = sum(a != b for a, b in counts)
    text = f"{len(forecasts):,} forecasts " + (f"differ by {worst:.0e} at most" if worst else "are equal")
    text += f"; {changed:,} of {len(counts):,} factor counts differ" if counts else ""
    return text, worst <= TOLERANCE and not changed


def arguments():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("version", help="a git commit, or the folder of another checkout")
    parser.add_argument("cases", nargs="*", metavar="case",
                        help=f"any of {', '.join(CASES)}; by default all but replay that have their data")
    parser.add_argument("--vintages", type=Path, metavar="DIR", help="a folder with 2021-03.csv and 2026-02.csv")
    parser.add_argument("--dated", type=Path, nargs="+", default=[], metavar="FILE",
                        help="for update, weekly and daily series that reach 2026-03-19")
    parser.add_argument("--runs", type=int, metavar="N", help="runs of each case (default: 3, or 1 for a long one)")
    given = parser.parse_intermixed_args()
    given.vintages = given.vintages and given.vintages.resolve()
    given.cases = given.cases or [name for name, case in CASES.items()
                                  if name != "replay" and (given.vintages or not case.vintage)
                                  and (given.dated or name != "update")]
    if given.runs is not None and given.runs < 1:
        parser.error("--runs must be at least 1")
    if "update" in given.cases and not (given.dated and (given.runs or 3) < 10):
        parser.error("'update' needs files of weekly or daily series, given with --dated, and takes up to 9 runs")
    for name in given.cases:
        if name not in CASES:
            parser.error(f"unknown case '{name}'; the choices are {', '.join(CASES)}")
        if CASES[name].vintage and not (given.vintages and (given.vintages / CASES[name].vintage).exists()):
            parser.error(f"'{name}' needs real data. Run 'fmmde fetch 2021-03 2026-02 --out DIR', and give --vintages DIR")
    return given


def measure(name: str, homes: dict[str, Path], outs: dict[str, Path],
            given: argparse.Namespace) -> tuple[float, float, str, bool]:
    """Their median time and ours, how the results agree, and whether they do."""
    case = CASES[name]
    replaced = outs["ours"].with_name("replaced")
    for folder in outs["ours"].parent.iterdir():
        shutil.rmtree(folder)
    runs = given.runs or (1 if case.long else 3)
    turns = []
    for run in range(0 if case.question else 1, runs + 1):
        if case.question and run == runs:
            shutil.copytree(outs["ours"], replaced)
        turns.append([seconds(home, case, given.vintages, outs[side], question(name, run, given.dated))
                      for side, home in homes.items()])
    theirs, ours = (statistics.median(turn[side] for turn in turns[-runs:]) for side in (0, 1))
    text, same = agreement(outs["ours"], outs["theirs"]) if outs["ours"].exists() else ("", True)
    if case.question:
        repeats = same_without_cache(case, given.vintages, outs["ours"], question(name, runs, given.dated))
        text, same = f"{text}; {'the same' if repeats else 'OTHER'} bytes without the cache", same and repeats
    return theirs, ours, text, same


def main():
    given = arguments()
    homes = {"theirs": checkout(given.version), "ours": ROOT}
    agreed = True
    with tempfile.TemporaryDirectory() as work:
        outs = {side: Path(work, side) for side in homes}
        print("Building both versions, and running each once untimed.", file=sys.stderr)
        for side, home in homes.items():
            seconds(home, CASES["smallest"], ROOT, outs[side])
        print(f"| case | {given.version} | this checkout | times as fast | results |\n|---|--:|--:|--:|---|", flush=True)
        for name in given.cases:
            theirs, ours, text, same = measure(name, homes, outs, given)
            agreed &= same
            print(f"| {name} | {theirs:.1f} s | {ours:.1f} s | {theirs / ours:.2f} | {text} |", flush=True)
    sys.exit(0 if agreed else "error: the two versions' results differ.")


if __name__ == "__main__":
    main()
