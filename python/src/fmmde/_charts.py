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
    paths = table("paths") if scenario is None else _only(table("scenarios"), "scenario", scenario)
    own = _only(paths, "target", target)
    try:
        quoted = _only(table("quoted"), "target", target)
    except KeyError:
        raise KeyError("These results have no quoted.csv, which a chart needs. Repeat the command that wrote them.") from None
    measure = measure or quoted["measure"].iloc[0]
    ahead = _only(own, "measure", measure)
    past = _only(quoted, "measure", measure)
    if ax is None:
        _, ax = plt.subplots(figsize=(8, 4.5), layout="constrained")

    ax.plot(_dates(past), past["value"], color="black", linewidth=1, marker="o" if len(past) < 5 else "", label="observed")
    dates = _dates(ahead)
    colour = _FORECAST if scenario is None else _SCENARIO
    ax.plot(dates, ahead["mean"], color=colour, marker="o" if len(dates) < 4 else "", label="forecast" if scenario is None else "scenario")
    if scenario is not None:
        ax.plot(dates, ahead["baseline_mean"], color=_FORECAST, linestyle="--", label="baseline")
    for low, high, name, shade in _BANDS:
        ax.fill_between(dates, ahead[low], ahead[high], color=colour, alpha=shade, linewidth=0, label=name)

    if len(past) + len(ahead) < 10:
        ax.set_xticks([*_dates(past), *dates], [*past["period"], *ahead["period"]])
    ax.set_title(_plain(past["title"].iloc[0] + ("" if scenario is None else f": {scenario}")), loc="left")
    ax.set_ylabel(_plain(past["unit"].iloc[0]))
    note = ahead["note"].iloc[0]
    ax.set_xlabel(_plain((f"Note: {note}.\n" if note else "") + f"{source}. Source: fmmde."), loc="left", fontsize="small")
    ax.legend(frameon=False, fontsize="small", loc="upper left", bbox_to_anchor=(1, 1))
    return ax
