"""Simulates panel.csv, and computes what a study of it should find.

The calculation follows docs/method.md and shares no code with fmmde. Run it with NumPy and SciPy
to write the four CSV files beside it. IndependentValuesTest reads them, and needs no Python.
"""
import csv
import pathlib

import numpy as np
from scipy import stats
from scipy.spatial.distance import cdist

HERE = pathlib.Path(__file__).parent
SERIES, MONTHS, LOST = 42, 90, 2  # Second differences lose the first two rows.
CODES = [i % 7 + 1 for i in range(SERIES)]
NAMES = [f"S{i + 1:02d}" for i in range(SERIES)]
TARGETS = range(7)  # There is one target for each code.

# These match study.yaml.
WINDOW, MAX_LAGS, VALIDATION = 50, 3, 8
K0, HORIZONS = (1, 2, 3), (1, 3)
REPORTED = range(72, 86)  # 1965-01..1966-02
GRID = {"ar": [None], "sw": [None], "lyb": K0, "fmmde-ratio": K0}


def month(t):
    return f"{1959 + t // 12}-{t % 12 + 1:02d}"


def simulate():
    """Gives levels whose transformations are three autoregressive factors plus noise."""
    random = np.random.default_rng(7)
    factors = np.zeros((MONTHS, 3))
    for t in range(1, MONTHS):
        factors[t] = [0.8, 0.6, -0.5] * factors[t - 1] + random.normal(size=3)
    x = factors @ random.normal(size=(3, SERIES)) + 1.5 * random.normal(size=(MONTHS, SERIES))
    inverse = {
        1: lambda v: v,
        2: lambda v: v.cumsum(),
        3: lambda v: v.cumsum().cumsum(),
        4: lambda v: np.exp(2 + v / 10),
        5: lambda v: 100 * np.exp(v.cumsum() / 500),
        6: lambda v: 100 * np.exp(v.cumsum().cumsum() / 5000),
        7: lambda v: 100 * np.cumprod(1 + v.cumsum() / 5000),
    }
    return np.column_stack([inverse[c](x[:, i]) for i, c in enumerate(CODES)]).round(4)


def transform(x, code):
    """Gives y, which is the transformed series, times 1200 for codes 5 to 7."""
    def diff(v):
        return np.diff(v, prepend=np.nan)

    if code == 7:
        return 1200 * diff(x / np.r_[np.nan, x[:-1]] - 1)
    y = np.log(x) if code >= 4 else x
    for _ in range((code - 1) % 3):
        y = diff(y)
    return 1200 * y if code >= 5 else y


def target(y, code, t, h):
    future = y[t + 1 : t + h + 1]
    if code in (1, 4):
        return future[-1]
    return future.mean() if code in (2, 5) else np.arange(h, 0, -1) @ future / h


def matrix(x, model, k0):
    if model == "sw":
        return x.T @ x
    total = 0
    for j in range(1, k0 + 1):
        v, z = x[j:], x[:-j]
        if model == "lyb":
            covariance = v.T @ z / len(v)
            total = total + covariance @ covariance.T
        else:
            v = v - v.mean(axis=0)
            total = total - v.T @ cdist(z, z) @ v / len(v) ** 2
    return total


def estimate(x, model, k0):
    """Gives the factors of a standardised window, as many as the model counts."""
    rows, n = x.shape
    if model == "ar":
        return x[:, :0]
    values, vectors = np.linalg.eigh(matrix(x, model, k0))
    values, vectors = values[::-1], vectors[:, ::-1]
    if model == "sw":
        penalty = (n + rows) / (n * rows) * np.log(min(n, rows))
        scores = [np.log(values[k:].sum() / (n * rows)) + k * penalty for k in range(1, 16)]
    else:
        scores = values[1 : n // 3 + 1] / values[: n // 3]
    return x @ vectors[:, : 1 + np.argmin(scores)]


def forecast(y, code, factors, h):
    """Regresses the target on a constant, the factors and the lags of y that BIC chooses."""
    rows = range(MAX_LAGS - 1, WINDOW - h)
    outcomes = np.array([target(y, code, t, h) for t in rows])
    fits = []
    for p in range(1, MAX_LAGS + 1):
        design = np.array([np.r_[1, factors[t], y[t - p + 1 : t + 1]] for t in [*rows, WINDOW - 1]])
        beta = np.linalg.lstsq(design[:-1], outcomes, rcond=None)[0]
        variance = np.mean((outcomes - design[:-1] @ beta) ** 2)
        bic = np.log(variance) + len(beta) * np.log(len(rows)) / len(rows)
        fits.append((bic, p, design[-1] @ beta))
    return min(fits)[1:]


def diebold_mariano(d, h):
    n, e = len(d), d - d.mean()
    variance = (e @ e + 2 * sum((1 - j / h) * (e[j:] @ e[:-j]) for j in range(1, h))) / n
    statistic = d.mean() / np.sqrt(variance / n) * np.sqrt((n + 1 - 2 * h + h * (h - 1) / n) / n)
    return statistic, 2 * stats.t.sf(abs(statistic), n - 1)


def write(name, header, rows):
    with open(HERE / name, "w", newline="") as file:
        out = csv.writer(file, lineterminator="\n")
        out.writerow(header.split(","))
        out.writerows([f"{v:.10g}" if isinstance(v, float) else v for v in row] for row in rows)


def main():
    levels = simulate()
    lines = [[month(t), *levels[t]] for t in range(MONTHS)]
    write("panel.csv", ",".join(["date", *NAMES]), [["Transform:", *CODES], *lines])
    ys = np.column_stack([transform(levels[:, i], code) for i, code in enumerate(CODES)])

    origins = range(max(LOST + WINDOW - 1, REPORTED[0] - VALIDATION + 1), REPORTED[-1] + 1)
    windows = {t: ys[t - WINDOW + 1 : t + 1] for t in origins}
    factors = {
        (t, model, k0): estimate(stats.zscore(windows[t], ddof=1), model, k0)
        for t in origins
        for model in GRID
        for k0 in GRID[model]
    }
    counts = [
        [month(t), model, k0, found.shape[1]]
        for (t, model, k0), found in factors.items()
        if model != "ar" and t in REPORTED
    ]
    write("factor-counts.csv", "origin,model,k0,factors", counts)

    forecasts, accuracy = [], []
    for i in TARGETS:
        for h in HORIZONS:
            actual = {t: target(ys[:, i], CODES[i], t, h) for t in origins}
            made = {key: forecast(windows[key[0]][:, i], CODES[i], factors[key], h) for key in factors}
            loss = {key: (made[key][1] - actual[key[0]]) ** 2 for key in made}
            losses = {}
            for model in GRID:
                chosen = []
                for t in REPORTED:
                    # These are the last origins, this one included, whose outcomes are known.
                    known = range(t - VALIDATION + 1, t - h + 1)
                    k0 = min(GRID[model], key=lambda k: sum(loss[s, model, k] for s in known))
                    key = t, model, k0
                    chosen.append(loss[key])
                    count = factors[key].shape[1]
                    forecasts.append([NAMES[i], h, model, month(t), k0, count, *made[key], actual[t]])
                own = losses[model] = np.array(chosen)
                test = (None, None) if model == "ar" else diebold_mariano(own - losses["ar"], h)
                ratio = own.mean() / losses["ar"].mean()
                accuracy.append([NAMES[i], h, model, len(own), own.mean(), ratio, *test])
    write("forecasts.csv", "target,horizon,model,origin,k0,factors,lags,forecast,actual", forecasts)
    write("accuracy.csv", "target,horizon,model,n,msfe,relative_msfe,dm_statistic,dm_p_value", accuracy)


if __name__ == "__main__":
    main()
