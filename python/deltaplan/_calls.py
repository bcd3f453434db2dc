"""The commands that a study needs, with graphs and functions in place of files and programs.

Further keyword arguments are the command's options, as for ``run``. A problem or a budget that is
left out comes from the graph's header, or from a networkx graph's own attributes.
"""
from __future__ import annotations

import json
import os
import tempfile
import warnings
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Union

from . import _graphs, _pictures, _plans, _witness
from ._command import DeltaplanError, run
from ._family import Family
from ._functions import as_algorithm, name_of, quoted
from ._pictures import Picture, PlanRecords
from ._protocol import Function
from ._records import Record, Records

if TYPE_CHECKING:
    import networkx

File = Union[str, "os.PathLike[str]"]
Graph = Union[File, "networkx.Graph"]
Algorithm = Union[str, Function]
Budget = Union[int, str]

_NO_LIMIT = 2**62 - 1


def solve(
    graph: Graph, problem: str | None = None, budget: Budget | None = None, algorithm: Algorithm = "auto", *,
    start: Record | File | None = None, trace: bool | File | None = None, **options: object,
) -> Record:
    """One checked result. Its ``plan`` has a record for each version, or is None. ``proof`` names a file.

    ``start`` is an earlier result or a plan's file, and nothing worse is returned. ``trace``, which is
    True or a CSV file to write, gives the result a ``trace`` with a record for each better plan and bound.
    """
    with _staged() as stage:
        file = stage.graph(graph)
        result = stage.restored(run(
            "solve", file, problem=problem, budget=budget, algorithm=stage.algorithm(algorithm),
            start=None if start is None else stage.plan(start, file),
            trace=stage.folder / "trace.csv" if trace is True else trace, **options))
    if result.get("valid") is False:
        raise DeltaplanError(f"Invalid: {result['message']}")
    if "trace" in result:
        result["trace"] = Records(map(stage.restored, result["trace"]))
    if result["plan"] is not None:
        result["plan"] = stage.records(result["plan"]).drawn_by(_drawer(graph, result, options), result)
    return result


def optima(graph: Graph, problem: str | None = None, budget: Budget | None = None, **options: object) -> Record:
    """All optimal plans of a small graph. Each record of ``plans`` has a ``plan`` and its costs.

    If ``max_plans`` or ``time_limit`` cuts the list short, ``complete`` is False, and there is a warning.
    """
    with _staged() as stage:
        found = run("optima", stage.graph(graph), problem=problem, budget=budget, **options)
    draw_plan = _drawer(graph, {**found, "algorithm": "optimal"}, options)
    found["plans"] = Records(
        {**each, "plan": stage.records(each["plan"]).drawn_by(draw_plan, each)} for each in found["plans"])
    return found


def relax(
    graph: Graph, problem: str | None = None, budget: Budget | None = None, model: str | None = None,
    **options: object,
) -> Record:
    """The ``value`` of a model's linear relaxation, and its ``solution``: a record for each arc with a share."""
    options.setdefault("solution", True)
    with _staged() as stage:
        found = run("relax", stage.graph(graph), problem=problem, budget=budget, model=model, **options)
    if found.get("solution") is not None:
        found["solution"] = Records(
            {**arc, "version": stage.node(arc["version"]), "from": stage.node(arc["from"])}
            for arc in found["solution"])
    return found


def verify(
    graph: Graph, problem: str | None = None, budget: Budget | None = None, plan: Record | File | None = None,
    **options: object,
) -> Record:
    """Checks a result of ``solve`` or a plan's file, and the file that ``proof`` names. Read ``valid`` first."""
    with _staged() as stage:
        file = stage.graph(graph)
        if plan is None:
            return run("verify", file, problem=problem, budget=budget, **options)
        return run("verify", file, stage.plan(plan, file), problem=problem, budget=budget, **options)


def compare(
    graph: Graph, problem: str | None = None, budgets: Budget | Iterable[Budget] | None = None,
    algorithms: Algorithm | Iterable[Algorithm] | Mapping[str, Algorithm] | None = None, **options: object,
) -> Records:
    """A record for each budget and algorithm, with its ratio to the optimum. A dict gives labels."""
    with _staged() as stage:
        labels, listed = labelled(algorithms)
        found = run(
            "compare", stage.graph(graph), problem=problem, budget=budgets,
            algorithms=[stage.algorithm(each) for each in listed] or None,
            labels=[quoted(label) for label in labels] or None, **options)
        return Records(map(stage.restored, found["results"]))


def audit(
    algorithms: Algorithm | Iterable[Algorithm] | None = None, problem: str | None = None,
    claim: str | float | None = None, *, member: Algorithm | None = None, shape_of: Graph | None = None,
    **options: object,
) -> Records:
    """A record for each claim and then each cross-check. Read ``conclusive`` as well as ``verdict``.

    The ``witness`` of a violated claim is a Witness. ``member`` is a function or a command that says
    whether an instance's graph is in the class. ``shape_of`` is a graph of which only the costs may move.
    """
    with _staged() as stage:
        names = [stage.algorithm(each) for each in _listed(algorithms)]
        found = run(
            "audit", algorithms=names or None, problem=problem, claim=claim,
            **stage.graph_class(member, shape_of), **options)
        return Records(map(stage.finding, found["claims"] + found["crossChecks"]))


def adversary(
    algorithm: Algorithm | None = None, problem: str | None = None, against: Algorithm | None = None, *,
    start: Graph | None = None, out: File | None = None, member: Algorithm | None = None,
    shape_of: Graph | None = None, gap_of: Algorithm | None = None, **options: object,
) -> Record:
    """The worst ratio that a search finds, with its ``witness``.

    ``start`` is a graph to climb from. ``out`` names a file for the witness's graph, beside which go its
    plans and its picture. ``member`` and ``shape_of`` are as for ``audit``.
    ``gap_of``, in place of the algorithm, is a model or a function that returns a ``Bound``.
    """
    with _staged() as stage:
        found = stage.finding(run(
            "adversary", algorithm=None if algorithm is None else stage.algorithm(algorithm), problem=problem,
            gap_of=None if gap_of is None else stage.algorithm(gap_of),
            against=None if against is None else stage.algorithm(against),
            **stage.graph_class(member, shape_of),
            start=None if start is None else stage.graph(start),
            out=out or stage.folder / "witness.csv", **options))
    if not out:
        found["witness"]["files"] = []
    return found


def family(
    algorithm: Algorithm, problem: str | None = None, *, check: File | None = None, start: Graph | None = None,
    out: File | None = None, member: Algorithm | None = None, shape_of: Graph | None = None, **options: object,
) -> Family:
    """An algorithm's ratio on a family of instances, as formulas. A notebook shows the result as the figure.

    It searches for a family, from the witness ``start`` if that is given, unless ``check`` names a family's file.
    ``out`` names a folder for the files. ``member`` and ``shape_of`` are as for ``audit``.
    """
    with _staged() as stage:
        if callable(algorithm):
            options = {"label": name_of(algorithm), **options}
        result = Family(run(
            "family", algorithm=stage.algorithm(algorithm), problem=problem,
            **stage.graph_class(member, shape_of), start=None if start is None else stage.graph(start),
            check=None if check is None else _path(check), out=out or stage.folder / "family", **options))
    if not out:
        result["files"] = []
    return result


def draw(
    graph: Graph, *plans: Record | list[Record] | File, labels: Iterable[str] | None = None,
    out: File | None = None, **options: object,
) -> Picture:
    """A picture of the graph with up to two plans: results of ``solve``, their plans, or files.

    ``out`` also writes it as .svg, .pdf or .tex.
    """
    given = [{"plan": plan} if isinstance(plan, list) else plan for plan in plans]
    recorded = [plan if isinstance(plan, dict) else _plans.load(_path(plan)) or {} for plan in given]
    with _staged() as stage:
        words = [stage.graph(graph)]
        for i, plan in enumerate(given):
            file = Path(stage.plan(plan, words[0]))
            if file.parent == stage.folder:  # The stage writes every plan under one name.
                file = file.rename(file.with_stem(f"plan{i + 1}"))
            words.append(f"--plan={file}")
        words += [f"--label={label}" for label in (_pictures.labels(recorded) if labels is None else labels)]
        if options.get("problem") is None and options.get("budget") is None:
            options = {**options, **_pictures.problem(recorded)}
        found = run("export", *words, out=stage.folder / "picture.svg", **options)
        if out:
            run("export", *words, out=out, **options)
        svg = (stage.folder / "picture.svg").read_text(encoding="utf-8")
    return Picture(svg, found["explanation"], Records(found["plans"]))


def _drawer(graph: Graph, result: Record, options: Mapping[str, object]) -> Callable[[Records], Picture]:
    """Draws a plan for a result later on, whatever the current folder is by then."""
    kept = os.path.abspath(graph) if isinstance(graph, (str, os.PathLike)) else graph
    posed = {key: result[key] for key in ("algorithm", "problem", "budget")}
    reading: Record = {key: options.get(key) for key in ("encoding", "columns")}
    return lambda plan: draw(kept, {**posed, "plan": plan}, **reading)


@dataclass(frozen=True)
class Experiment:
    """The tables of an experiment's report, and how many of its runs are in each state."""

    runs: Records
    summary: Records
    pairs: Records
    done: int
    failed: int
    pending: int
    stale: int
    traces: Records = field(default_factory=Records)


def read_experiment(spec: File, results: File, **options: object) -> Experiment:
    """Checks the stored plans again, and returns the tables. The folder is left as it is."""
    with _staged() as stage:
        found = run(
            "experiment", "report", _path(spec), dir=os.fspath(results), out=stage.folder / "report.html",
            no_figures=True, **options)
    return Experiment(
        Records(found["runs"]), Records(found["summary"]), Records(found["pairs"]),
        found["done"], found["failed"], found["pending"], found["stale"], Records(found["traces"]))


def labelled(
    algorithms: Algorithm | Iterable[Algorithm] | Mapping[str, Algorithm] | None,
) -> tuple[list[str], list[Algorithm]]:
    """The labels, all different, and the algorithms."""
    if isinstance(algorithms, Mapping):
        return list(algorithms), list(algorithms.values())
    listed = _listed(algorithms)
    names = [each if isinstance(each, str) else name_of(each) for each in listed]
    return [f"{name} {i + 1}" if names.count(name) > 1 else name for i, name in enumerate(names)], listed


def _listed(algorithms: Algorithm | Iterable[Algorithm] | None) -> list[Algorithm]:
    if algorithms is None:
        return []
    return [algorithms] if isinstance(algorithms, str) or callable(algorithms) else list(algorithms)


def _path(file: File) -> str:
    """A name that deltaplan cannot take for an option."""
    name = os.fspath(file)
    return os.path.join(".", name) if name.startswith("-") else name


class _Stage:
    """The temporary files of one call, and the way back from their names to the caller's."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._names: dict[str, str] = {}
        self._versions: dict[Hashable, str] = {}
        self._nodes: dict[str, Hashable] = {}

    def graph(self, graph: Graph, file: str = "graph.graphml") -> str:
        if isinstance(graph, (str, os.PathLike)):
            return _path(graph)
        with (self.folder / file).open("w", encoding="utf-8") as out:
            self._versions = _graphs.write(graph, out)
        self._nodes = {name: node for node, name in self._versions.items()}
        return str(self.folder / file)

    def graph_class(self, member: Algorithm | None, shape_of: Graph | None) -> Record:
        """The options of a class that take a function or a graph."""
        return {
            "member": None if member is None else self.algorithm(member),
            "shape_of": None if shape_of is None else self.graph(shape_of, "shape.graphml")}

    def plan(self, plan: Record | File, graph: str) -> str:
        def check(result: Record) -> Record:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                return run("verify", graph, self._plan_file(result), problem="bmr", budget=_NO_LIMIT)

        if isinstance(plan, dict):
            return self._plan_file(_plans.named(plan, self._versions, check, False) if self._versions else plan)
        loaded = _plans.load(_path(plan)) if self._versions else None
        named = loaded and _plans.named(loaded, self._versions, check, True)
        return self._plan_file(named, *_plans.COSTS) if named and named != loaded else _path(plan)

    def _plan_file(self, result: Record, *recorded: str) -> str:
        kept = {"plan": result["plan"], **{key: result[key] for key in recorded if key in result}}
        (self.folder / "plan.json").write_text(json.dumps(kept, default=str), encoding="ascii")
        return str(self.folder / "plan.json")

    def algorithm(self, algorithm: Algorithm) -> str:
        if isinstance(algorithm, str):
            return algorithm
        name = as_algorithm(algorithm, self.folder / f"function{len(self._names)}.py")
        self._names[name] = name_of(algorithm)
        return name

    def node(self, name: str | None) -> Hashable:
        return None if name is None else self._nodes.get(name, name)

    def records(self, plan: list[Record]) -> PlanRecords:
        return PlanRecords({key: self.node(name) for key, name in entry.items()} for entry in plan)

    def finding(self, record: Record) -> Record:
        """The record of a search, with its witness as a Witness."""
        witness = record["witness"] and _witness.of(record["witness"], self.restored, self.node)
        return {**self.restored(record), "witness": witness}

    def restored(self, record: Record) -> Record:
        return {key: self._names.get(value, value) if isinstance(value, str) else value
                for key, value in record.items()}


@contextmanager
def _staged() -> Iterator[_Stage]:
    with tempfile.TemporaryDirectory(prefix="deltaplan-") as folder:
        yield _Stage(Path(folder))
