"""Fan charts, from the quantiles that the program wrote."""

from collections.abc import Callable

import matplotlib.pyplot as plt
import pandas as pd
from matplotlib.axes import Axes

_FORECAST = "#332288"
_SCENARIO = "#b2182b"
_BANDS = (("lower68", "upper68", "68% interval", 0.3), ("q05", "q95", "90% interval", 0.15))


def _only(frame: pd.DataFrame, column: str, value: str) -> pd.DataFrame:
    rows = frame[frame[column] == value]
    if rows.empty:
        choices = list(frame[column].unique())
        shown = ", ".join(choices[:12]) + (" and more" if len(choices) > 12 else "")
        raise KeyError(f"There is no {column} {value!r}. The choices are: {shown or 'none'}.")
    return rows


def _dates(rows: pd.DataFrame) -> list[pd.Timestamp]:
    return [pd.Period(text).start_time for text in rows["period"]]


def _plain(text: str) -> str:
    """Matplotlib would set the text between two dollar signs as a formula."""
    return text.replace("$", r"\$")


def fan(
    table: Callable[[str], pd.DataFrame], source: str, target: str, measure: str | None, scenario: str | None, ax: Axes | None
) -> Axes:
    """Draws one target, from the tables of an outlook."""
    quoted = _only(table("quoted"), "target", target)
    usual = quoted.iloc[0]
    measure = measure or usual["measure"]
    paths = table("paths") if scenario is None else _only(table("scenarios"), "scenario", scenario)
    ahead = _only(_only(paths, "target", target), "measure", measure)
    if ax is None:
        _, ax = plt.subplots(figsize=(8, 4.5), layout="constrained")

    if measure == usual["measure"]:
        ax.plot(_dates(quoted), quoted["value"], color="black", linewidth=1, label="observed")
    elif measure == "level":
        past = _only(table("observed"), "target", target).tail(len(quoted))
        ax.plot(_dates(past), past["level"], color="black", linewidth=1, label="observed")
    dates = _dates(ahead)
    colour = _FORECAST if scenario is None else _SCENARIO
    ax.plot(dates, ahead["mean"], color=colour, marker="o" if len(dates) < 4 else "", label="forecast" if scenario is None else "scenario")
    if scenario is not None:
        ax.plot(dates, ahead["baseline_mean"], color=_FORECAST, linestyle="--", label="baseline")
    for low, high, name, shade in _BANDS:
        ax.fill_between(dates, ahead[low], ahead[high], color=colour, alpha=shade, linewidth=0, label=name)

    ax.set_title(_plain(usual["title"] + ("" if scenario is None else f": {scenario}")), loc="left")
    ax.set_ylabel(_plain(usual["unit"] if measure == usual["measure"] else measure))
    note = ahead["note"].iloc[0]
    ax.set_xlabel(_plain((f"Note: {note}.\n" if note else "") + f"{source}. Source: fmmde."), loc="left", fontsize="small")
    ax.legend(frameon=False, fontsize="small")
    return ax
