"""Forecasts the economy from a large panel, by running the fmmde program.

All statistics are the program's. This package passes it data frames, and reads its results back.
"""

from ._commands import Data, compare, forecast, load, study
from ._program import FmmdeError, FmmdeWarning, InputError, NotInstalled, Progress
from ._results import Outlook, Results

__all__ = [
    "Data",
    "FmmdeError",
    "FmmdeWarning",
    "InputError",
    "NotInstalled",
    "Outlook",
    "Progress",
    "Results",
    "compare",
    "forecast",
    "load",
    "study",
]
