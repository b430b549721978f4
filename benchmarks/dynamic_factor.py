#!/usr/bin/env python3
"""Sets fmmde beside statsmodels' DynamicFactorMQ on FRED-MD, in time and in accuracy.

    benchmarks/dynamic_factor.py time 2026-02.csv
    benchmarks/dynamic_factor.py accuracy VINTAGES RECORD OUT [JOBS]

RECORD is the folder of `fmmde watch --vintages VINTAGES`. The forecasts of each vintage are kept in OUT, so a run that
is stopped goes on where it was.

The model is that of the notebook "Large dynamic factor models, forecasting, and nowcasting" by the class's author:
two global factors in a VAR(4), one factor for each of FRED-MD's groups, AR(1) errors, the 20 years up to the vintage,
and no value over ten interquartile ranges from the mean. Everything else is the default. Neither side is given GDP.
The notebook, written in 2020, keeps that year's outliers; here they go like any others.
"""
import json
import os
import subprocess
import sys
import tempfile
import time
import warnings
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np
import pandas as pd
from statsmodels.tsa.statespace.dynamic_factor_mq import DynamicFactorMQ

FMMDE = os.environ.get("FMMDE", str(Path(__file__).resolve().parent.parent / "fmmde"))
MONTHS = 241
HORIZONS = (1, 3, 6, 12)
# Every seventh month, so that each month of the year has its turn.
VINTAGES = pd.period_range("2002-01", periods=274, freq="M")[::7]


def panel(vintage: Path) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The vintage after its codes, and each series' code and group."""
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "transformed.csv")
        about = subprocess.run([FMMDE, "inspect", vintage, "--json", "--transformed", file], check=True,
                               capture_output=True).stdout
        values = pd.read_csv(file, index_col=0)
    values = values[values.index.str.match(r"\d")]
    values.index = pd.PeriodIndex(values.index, freq="M")
    return values.iloc[-MONTHS:], pd.DataFrame(json.loads(about)["columns"]).set_index("name")


def paths(values: pd.DataFrame, groups: pd.Series, months: int) -> pd.DataFrame:
    """Fits the model, and gives its values in the sample and for some months after it."""
    spread = values.quantile(0.75) - values.quantile(0.25)
    kept = values.mask(((values - values.mean()).abs() > 10 * spread) & (spread > 0)).dropna(axis=1, thresh=24)
    factors = {name: ["Global", *([f"group {groups[name]:.0f}"] if groups[name] > 0 else [])] for name in kept}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        fit = DynamicFactorMQ(kept, factors=factors, factor_orders={"Global": 4},
                              factor_multiplicities={"Global": 2}).fit(disp=False)
        return fit.get_prediction(end=values.index[-1] + months, information_set="smoothed").predicted_mean


def target(path: np.ndarray, code: int) -> float:
    """The value that fmmde scores, from a transformed series' path up to the horizon. See docs/method.md."""
    if code in (1, 4):
        return float(path[-1])
    change = np.cumsum(path) if code in (3, 6, 7) else path
    return float(change.mean() * (1200 if code >= 5 else 1))


def forecast(vintage: Path, out: Path) -> None:
    """Writes each series' forecasts from its own last value."""
    values, about = panel(vintage)
    ahead = paths(values, about["group"], max(HORIZONS))
    rows = [(vintage.stem, name, h, target(ahead[name][last + 1:last + h].to_numpy(), about["tcode"][name]))
            for name in ahead for last in [values[name].last_valid_index()] for h in HORIZONS]
    pd.DataFrame(rows, columns=["vintage", "target", "horizon", "theirs"]).to_csv(out, index=False)


def accuracy(vintages: Path, record: Path, out: Path, jobs: int) -> None:
    out.mkdir(parents=True, exist_ok=True)
    files = [f"{vintage}.csv" for vintage in VINTAGES]
    with ProcessPoolExecutor(jobs) as pool:
        for job in [pool.submit(forecast, vintages / name, out / name) for name in files if not (out / name).exists()]:
            job.result()
    ours = pd.read_csv(record / "track-record.csv", low_memory=False).query("issue == 1").dropna(subset="first_release")
    both = ours.pivot(index=["vintage", "origin", "target", "horizon", "first_release"], columns="model",
                      values="forecast")[["ar", "blend"]].dropna().reset_index()
    both = both.merge(pd.concat(pd.read_csv(out / name) for name in files))
    origin = pd.PeriodIndex(both["origin"], freq="M")
    calm = (origin.year > 2020) | ((origin + both["horizon"].to_numpy()).year < 2020)
    for sample, rows in (("without 2020", both[calm]), ("with 2020", both)):
        squares = rows[["ar", "blend", "theirs"]].sub(rows["first_release"], axis=0) ** 2
        cells = squares.groupby([rows["target"], rows["horizon"]]).mean()
        logs = np.log(cells[["blend", "theirs"]].div(cells["ar"], axis=0))
        by_series = logs.groupby("target").mean()
        by_series.loc["all"] = logs.mean()
        print(f"MSFE over the AR's, {sample}, on {rows['vintage'].nunique()} vintages. "
              f"blend wins {(cells['blend'] < cells['theirs']).sum()} of {len(cells)} cells.")
        print(np.exp(by_series).round(2).to_string(), end="\n\n")


def timing(vintage: Path) -> None:
    """Ours is the whole command. Theirs is the fit and the point forecasts, without starting Python or reading."""
    values, about = panel(vintage)
    with tempfile.TemporaryDirectory() as folder:
        start = time.perf_counter()
        subprocess.run([FMMDE, "forecast", "--data", vintage, "--no-cache", "--out", folder], check=True,
                       capture_output=True)
        ours = time.perf_counter() - start
    start = time.perf_counter()
    paths(values, about["group"], 24)
    theirs = time.perf_counter() - start
    print(f"fmmde {ours:.1f} s, DynamicFactorMQ {theirs:.1f} s: {theirs / ours:.1f} times as long")


if __name__ == "__main__":
    if sys.argv[1:2] == ["time"] and len(sys.argv) == 3:
        timing(Path(sys.argv[2]))
    elif sys.argv[1:2] == ["accuracy"] and len(sys.argv) in (5, 6):
        accuracy(Path(sys.argv[2]), Path(sys.argv[3]), Path(sys.argv[4]), int(sys.argv[5]) if sys.argv[5:] else 1)
    else:
        sys.exit(__doc__)
