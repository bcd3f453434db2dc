"""The program's side of ``serve:`` and ``exec:``, which docs/own-algorithm.md defines."""
from __future__ import annotations

import io
import os
import sys
import traceback
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple, Optional, TextIO, Union

from . import _modules


class Arc(NamedTuple):
    """A way to store ``target``: as a delta from ``source``, or whole if ``source`` is 0."""

    source: int
    target: int
    storage: int
    retrieval: int


@dataclass(frozen=True)
class Instance:
    """A graph and a problem. Versions are numbered from 1."""

    problem: str
    budget: int
    seconds: float
    epsilon: float
    seed: int
    weights: dict[int, int]
    arcs: list[Arc]
    """First each version's whole copy, in order, and then the deltas."""

    @property
    def versions(self) -> range:
        return range(1, len(self.weights) + 1)


Plan = Union[Mapping[int, int], Iterable[Arc]]
"""Each version's source, with 0 to store it whole; or the chosen arcs."""

Function = Callable[[Instance], Optional[Plan]]


def serve(function: Function) -> None:
    """Answers deltaplan's instances with the function's plans, until there are no more.

    The function returns None if it has no plan. What it prints goes to stderr, and an exception
    ends the program, which deltaplan reports as a crash on that instance.
    """
    if not in_pool_worker():
        answer(function, claim_stdout())


def in_pool_worker() -> bool:
    """Whether multiprocessing is running the main script again, as it does in each process that it spawns."""
    return getattr(sys.modules.get("__mp_main__"), "__name__", None) == "__mp_main__"


def claim_stdout() -> TextIO:
    """Keeps stdout for the answers, and sends all else to stderr, even what a C library prints."""
    out = os.fdopen(os.dup(1), "w", encoding="ascii")
    os.dup2(2, 1)
    # A program that is killed loses what it has buffered.
    os.environ["PYTHONUNBUFFERED"] = "1"
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace", line_buffering=True)
    return out


def answer(function: Function, out: TextIO) -> None:
    _modules.report()
    greeting = sys.stdin.readline()
    serving = greeting == "deltaplan serve 1\n"
    if serving:
        print("ready", file=out, flush=True)
        greeting = sys.stdin.readline()
    while greeting:
        if greeting != "deltaplan 1\n":
            sys.exit(f"expected the line 'deltaplan 1', not {greeting!r}.")
        out.write(_call(function, _read(sys.stdin)) + ("end\n" if serving else ""))
        out.flush()
        greeting = sys.stdin.readline()


def _call(function: Function, instance: Instance) -> str:
    try:
        return _spelt(function(instance))
    except Exception as error:
        sys.stdout.flush()
        traceback.print_exc()
        sys.exit(_summary(error))
    finally:
        _modules.report()


def _summary(error: Exception) -> str:
    """The exception and its place in one line, since a result's message is the program's last line."""
    frames = traceback.extract_tb(error.__traceback__)
    frame = ([each for each in frames if _modules.is_users(each.filename)] or frames)[-1]
    text = " ".join(str(error).split())[:180]
    return f"{type(error).__name__}: {text} ({os.path.basename(frame.filename)}, line {frame.lineno}, in {frame.name})"


def _read(lines: TextIO) -> Instance:
    problem, budget, seconds, epsilon, seed = lines.readline().split()
    versions, deltas = map(int, lines.readline().split())
    weights: dict[int, int] = {}
    arcs = []
    for version in range(1, versions + 1):
        size, read, weights[version] = map(int, lines.readline().split())
        arcs.append(Arc(0, version, size, read))
    arcs += [Arc(*map(int, lines.readline().split())) for _ in range(deltas)]
    return Instance(problem, int(budget), float(seconds), float(epsilon), int(seed), weights, arcs)


def _spelt(plan: Plan | None) -> str:
    if plan is None:
        return "none\n"
    pairs = plan.items() if isinstance(plan, Mapping) else ((arc.target, arc.source) for arc in plan)
    return "".join(f"{version} {source}\n" for version, source in pairs)
