"""Finds the fmmde program, runs it, and reads its status."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Literal, TypedDict

Progress = bool | Callable[[str], None]
"""Whether to show the program's progress on standard error, or a function to give each line to."""

Kind = Literal["text", "integer", "number", "boolean", "period"]

_STATUS_FORMAT = 1
_BAD_INPUT = 2
_SECONDS_TO_STOP = 30


class FmmdeError(RuntimeError):
    """The program failed. The message is its own."""


class InputError(FmmdeError, ValueError):
    """The program refused the data or a setting."""


class NotInstalled(FmmdeError):
    """There is no program to run."""


class FmmdeWarning(UserWarning):
    """Something that the program dropped, filled or assumed."""


class FirstTable(TypedDict):
    caption: str
    rows: list[list[str]]


class Status(TypedDict):
    """What ``--json`` prints after a command that wrote results."""

    format_version: int
    exit_code: int
    error: str | None
    warnings: list[str]
    out: str
    title: str
    summary: list[str]
    table: FirstTable
    files: dict[str, dict[str, Kind]]


def find() -> str:
    """The program in the folder that FMMDE_HOME names, or else on the PATH."""
    home = os.environ.get("FMMDE_HOME")
    folders = os.pathsep.join([str(Path(home, "bin")), home]) if home else None
    found = shutil.which("fmmde", path=folders)
    if found is None:
        raise NotInstalled(
            (f"FMMDE_HOME is {home}, which holds no fmmde program." if home else "The fmmde program is not on the PATH.")
            + " This package only runs it. In a checkout of fmmde, 'mvn package -DskipTests' builds"
            " pipeline/target/fmmde-0.4.0.tar.gz. Unpack that, and put its bin on the PATH or set FMMDE_HOME to its"
            " folder. It needs Java 17 or later."
        )
    return found


def run(arguments: Sequence[str], progress: Progress, tidy: Callable[[str], str]) -> Status:
    """Runs one command to its end. Each message passes through `tidy`."""
    program = find()
    # Windows gives a batch file's arguments to its shell, which would act on the > of an event.
    command = _for_cmd(program, arguments) if program.lower().endswith(".cmd") else [program, *arguments, "--json"]
    with tempfile.TemporaryFile() as output:
        with subprocess.Popen(
            command, stdin=subprocess.DEVNULL, stdout=output, stderr=subprocess.PIPE, encoding="utf-8", errors="replace"
        ) as process:
            try:
                said = _relay((tidy(line.rstrip()) for line in process.stderr or []), progress)
            except BaseException:
                _stop(process)
                raise
        output.seek(0)
        lines = output.read().decode("utf-8", "replace").strip().split("\n")
    try:
        status: Status = json.loads(lines[-1])
    except ValueError:
        old = any("--json" in line for line in said)
        raise FmmdeError(
            f"{program} is older than this package. Upgrade it."
            if old
            else f"{program} ended with code {process.returncode}: " + " ".join(said[-5:])
        ) from None
    if status["format_version"] > _STATUS_FORMAT:
        raise FmmdeError(f"{program} is newer than this package. Upgrade the package.")
    if status["exit_code"] != 0:
        raise (InputError if status["exit_code"] == _BAD_INPUT else FmmdeError)(tidy(status["error"] or " ".join(said)))
    status["warnings"] = [tidy(warning) for warning in status["warnings"]]
    return status


def _for_cmd(program: str, arguments: Sequence[str]) -> str:
    for argument in arguments:
        if any(sign in argument for sign in '"%\r\n'):
            raise InputError(f"On Windows an argument cannot hold a quote or a % sign, so put this in a config: {argument}")
    return " ".join(f'"{argument}"' for argument in [program, *arguments, "--json"])


def _relay(lines: Iterable[str], progress: Progress) -> list[str]:
    """Shows each line of progress in place of the last. Warnings and errors come with the status instead."""
    said: list[str] = []
    width = 0
    for line in lines:
        said.append(line)
        if line.startswith(("warning: ", "error: ", "WARNING: ", "See '")) or not line:
            continue
        if callable(progress):
            progress(line)
        elif progress:
            print("\r" + line.ljust(width), end="", file=sys.stderr, flush=True)
            width = len(line)
    if width:
        print(file=sys.stderr)
    return said


def _stop(process: "subprocess.Popen[str]") -> None:
    """Asked politely, the program removes its unfinished files."""
    process.terminate()
    try:
        process.wait(_SECONDS_TO_STOP)
    except subprocess.TimeoutExpired:
        process.kill()
