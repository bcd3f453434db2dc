"""The program's side of ``serve:`` and ``exec:``, which docs/own-algorithm.md defines."""
from __future__ import annotations

import functools
import io
import json
import os
import sys
import traceback
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import chain, islice, repeat
from typing import BinaryIO, NamedTuple, Union

from . import _modules

_PROBLEMS = ("msr", "mmr", "bsr", "bmr")
_TO_COMMAS = bytes.maketrans(b" \n", b",,")
_new_tuple: Callable[..., Arc] = tuple.__new__  # The constructor of a NamedTuple is written in Python.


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


@dataclass(frozen=True)
class Bound:
    """A lower bound on the optimum, which a function returns in place of a plan or together with one."""

    value: float | Fraction
    plan: Plan | None = None


Answer = Union[Plan, Bound, bool, None]

Function = Callable[[Instance], Answer]
"""An algorithm, or with a bool a test of membership in a class of graphs."""


class Streams(NamedTuple):
    """The two ends of the protocol."""

    instances: BinaryIO
    answers: BinaryIO


def solves(*problems: str) -> Callable[[Function], Function]:
    """A decorator that says which problems a function solves, so that it is not run on the others."""
    names = tuple(str(problem).lower() for problem in problems)
    if not names or not set(names) <= set(_PROBLEMS):
        raise ValueError(f"the problems must be some of {', '.join(_PROBLEMS)}, not {list(problems)}.")

    def decorate(function: Function) -> Function:
        @functools.wraps(function)
        def declared(instance: Instance) -> Answer:
            return function(instance)

        vars(declared)["_deltaplan_problems"] = names
        return declared

    return decorate


def serve(function: Function, problems: str | Iterable[str] | None = None) -> None:
    """Answers deltaplan's instances with the function's plans, until there are no more.

    The function returns None if it has no plan, and a bool if it is a test of membership. What it
    prints goes to stderr, and an exception ends the program, which deltaplan reports as a crash on
    that instance. ``problems`` does what the decorator ``solves`` does.
    """
    if problems is not None:
        function = solves(*(problems.replace(",", " ").split() if isinstance(problems, str) else problems))(function)
    if not in_pool_worker():
        answer(function, claim_streams())


def in_pool_worker() -> bool:
    """Whether multiprocessing is running the main script again, as it does in each process that it spawns."""
    return getattr(sys.modules.get("__mp_main__"), "__name__", None) == "__mp_main__"


def claim_streams() -> Streams:
    """Keeps stdin and stdout for the protocol.

    All other code, even a C library or a child process, then reads an empty input and prints to stderr.
    """
    streams = Streams(os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb"))
    with open(os.devnull, "rb") as nothing:
        os.dup2(nothing.fileno(), 0)
    os.dup2(2, 1)
    # A program that is killed loses what it has buffered.
    os.environ["PYTHONUNBUFFERED"] = "1"
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace", line_buffering=True)
    return streams


def answer(function: Function, streams: Streams) -> None:
    def say(text: str) -> None:
        streams.answers.write(text.encode())
        streams.answers.flush()

    _modules.report()
    problems = getattr(function, "_deltaplan_problems", _PROBLEMS)
    if problems != _PROBLEMS:
        say(f"problems {' '.join(problems)}\n")
    end = ""
    for greeting in streams.instances:
        if greeting.rstrip() == b"deltaplan 1":
            instance = _read(streams.instances)
            say((_call(function, instance) if instance.problem in problems else "none\n") + end)
        elif greeting.rstrip() == b"deltaplan serve 1" and not end:
            end = "end\n"
            say("ready\n")
        else:
            sys.exit(f"expected the line 'deltaplan 1', not {greeting.decode(errors='replace')!r}.")


def _call(function: Function, instance: Instance) -> str:
    try:
        return _spelt(function(instance))
    except Exception as error:
        sys.stdout.flush()
        traceback.print_exc()
        sys.exit(summary(error))
    finally:
        _modules.report()


def summary(error: Exception) -> str:
    """The exception and its place in one line, since a result's message is the program's last line."""
    frames = traceback.extract_tb(error.__traceback__)
    frame = ([each for each in frames if _modules.is_users(each.filename)] or frames)[-1]
    text = " ".join(str(error).split())[:180]
    return f"{type(error).__name__}: {text} ({os.path.basename(frame.filename)}, line {frame.lineno}, in {frame.name})"


def _read(lines: BinaryIO) -> Instance:
    """A search sends millions of instances, so every loop over versions or deltas here runs in C."""
    problem, budget, seconds, epsilon, seed = lines.readline().split()
    count, deltas = map(int, lines.readline().split())
    versions = range(1, count + 1)
    # json reads numbers in two thirds of the time that int takes.
    numbers = json.loads("[" + b"".join(islice(lines, count + deltas)).rstrip().translate(_TO_COMMAS).decode() + "]")
    end = 3 * count
    rest = iter(numbers[end:])
    rows = chain(zip(repeat(0), versions, numbers[0:end:3], numbers[1:end:3]), zip(rest, rest, rest, rest))
    arcs = list(map(_new_tuple, repeat(Arc), rows))
    weights = dict(zip(versions, numbers[2:end:3]))
    return Instance(problem.decode(), int(budget), float(seconds), float(epsilon), int(seed), weights, arcs)


def _spelt(plan: Answer) -> str:
    if plan is None:
        return "none\n"
    if isinstance(plan, (dict, Mapping)):  # The test for a dict is the quicker one.
        return "".join([f"{version} {source}\n" for version, source in plan.items()])
    if isinstance(plan, Bound):
        return f"bound {plan.value}\n" + _spelt(plan.plan)
    if isinstance(plan, bool) or type(plan).__name__ in ("bool", "bool_"):  # NumPy has a bool of its own.
        return "yes\n" if plan else "no\n"
    return "".join([f"{arc.target} {arc.source}\n" for arc in plan])
