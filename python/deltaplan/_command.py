"""Finds deltaplan, runs one of its commands, and reads the JSON."""
from __future__ import annotations

import json
import os
import shutil
import warnings
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from subprocess import CompletedProcess

from ._pool import execute
from ._records import Record

_BAD_INPUT = 2


class DeltaplanError(Exception):
    """deltaplan refused its input, or gave no result. The message is its own."""


def run(*words: object, **options: object) -> Record:
    """Runs any command, and returns its JSON.

    ``time_limit=5`` is ``--time-limit 5``, True is a flag, None and False are left out, and a list
    is joined with commas. An infeasible problem, a crashed algorithm or a violated claim is a result,
    and the JSON says so; bad input raises DeltaplanError.
    """
    return result_of(execute(command(words, options)))


def command(words: Iterable[object], options: Mapping[str, object]) -> list[str]:
    return [_executable(), *map(str, words), *_flags(options), "--json"]


def result_of(done: CompletedProcess[str]) -> Record:
    """The JSON of a command that has ended, whose messages become an error or warnings."""
    # On Windows, the JVM's options can add lines to stdout.
    results = [line for line in done.stdout.split("\n") if line.startswith('{"')]
    if done.returncode == _BAD_INPUT or not results:
        raise DeltaplanError(done.stderr.strip() or f"deltaplan ended with code {done.returncode}.")
    for line in done.stderr.splitlines():
        if line.startswith(("Warning: ", "Inconclusive: ", "Stale: ", "Invalid: ", "New record: ")):
            warnings.warn(line, stacklevel=3)
    record: Record = json.loads(results[-1])
    return record


def _flags(options: Mapping[str, object]) -> Iterator[str]:
    for name, value in options.items():
        flag = "--" + name.replace("_", "-")
        if value is True:
            yield flag
        elif isinstance(value, Iterable) and not isinstance(value, str):
            if name in ("plugin", "redo", "sbatch"):  # These are repeated, not joined.
                yield from (f"{flag}={item}" for item in value)
            else:
                yield f"{flag}={','.join(map(str, value))}"
        elif value is not None and value is not False:
            yield f"{flag}={value}"


def _executable() -> str:
    """$DELTAPLAN, or the launcher of the clone or archive that holds this file, or one on the PATH."""
    named = os.environ.get("DELTAPLAN")
    if named:
        found = shutil.which(named)
        if found is None:
            raise DeltaplanError(f"DELTAPLAN is '{named}', which is not a program.")
        return found
    folder = Path(__file__).resolve().parent.parent
    nearby = [str(folder.parent), str(folder.parent / "bin")] if (folder / "pyproject.toml").exists() else []
    found = shutil.which("deltaplan", path=os.pathsep.join([*nearby, *os.get_exec_path()]))
    if found is None:
        raise DeltaplanError(
            "deltaplan was not found. This package only calls the Java program, which is built from a checkout with a "
            "JDK and Maven. Set DELTAPLAN to the checkout's ./deltaplan, or run 'mvn package' there, unpack "
            "target/deltaplan-*.tar.gz and put its bin folder on the PATH. See docs/install.md.")
    return found
