"""Scores algorithms, and functions among them, on the benchmark library."""
from __future__ import annotations

import os
import shutil
import tempfile
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from ._calls import Algorithm, Experiment, File, labelled
from ._command import run
from ._fingerprint import fingerprint
from ._functions import as_algorithm, quoted
from ._records import Records


@dataclass(frozen=True)
class Benchmark(Experiment):
    """An experiment's tables, the scores by kind of graph, and the plans that beat the library's."""

    scores: Records = field(default_factory=Records)
    records: Records = field(default_factory=Records)


def benchmark(
    algorithms: Algorithm | Iterable[Algorithm] | Mapping[str, Algorithm], set: str | Iterable[str] = "quick",
    dir: File | None = None, **options: object,
) -> Benchmark:
    """Runs the algorithms on a set of cases. A dict gives labels.

    With ``dir``, the results and the report stay in that folder, and the next call goes on from them.
    Without it they stay only if a plan beats the library's, and a warning says where.
    """
    labels, listed = labelled(algorithms)
    folder = Path(tempfile.mkdtemp(prefix="deltaplan-") if dir is None else os.path.abspath(dir))
    try:
        found = run(
            "benchmark", "run", set=set, dir=str(folder), algorithms=[_named(each, folder) for each in listed],
            labels=[quoted(label) for label in labels], **options)
    finally:
        if dir is None and not (folder / "records").exists():
            shutil.rmtree(folder)
    return Benchmark(
        Records(found["runs"]), Records(found["summary"]), Records(found["pairs"]),
        found["done"], found["failed"], found["pending"], found["stale"], Records(found["traces"]),
        Records(found["scores"]), Records({**each, "file": str(folder / each["file"])} for each in found["records"]))


def _named(algorithm: Algorithm, results: Path) -> str:
    """A function's script is named by its fingerprint, so that its runs are found again until it changes."""
    if isinstance(algorithm, str):
        return algorithm
    home = results / "functions" / fingerprint(algorithm)[:16]
    home.parent.mkdir(parents=True, exist_ok=True)
    return as_algorithm(algorithm, home.with_suffix(".py"))
