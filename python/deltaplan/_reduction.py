"""A reduction as a few functions, and the answers that they give to deltaplan's tester."""
from __future__ import annotations

import io
import re
from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, combinations, islice
from typing import TYPE_CHECKING, Any, TypeVar

from . import _graphs
from ._choices import Choices, Discarded
from ._process import Jvm
from ._protocol import summary
from ._records import Record

if TYPE_CHECKING:
    import networkx

T = TypeVar("T")

_BATCH = 2000


def subsets(items: Iterable[T]) -> Iterator[tuple[T, ...]]:
    """Every subset, from the smallest up."""
    listed = list(items)
    return chain.from_iterable(combinations(listed, size) for size in range(len(listed) + 1))


def spelt(value: Any) -> str:
    """``repr``, but with the content of networkx graphs and plain objects in place of their addresses."""
    if hasattr(value, "adjacency") and hasattr(value, "edges"):
        nodes = [(node, data) if data else node for node, data in value.nodes(data=True)]
        return f"nodes {nodes}, edges {[edge if edge[2] else edge[:2] for edge in value.edges(data=True)]}"
    if type(value) is tuple and any(hasattr(item, "adjacency") for item in value):
        return f"({'; '.join(map(spelt, value))})"
    plain = repr(value) == object.__repr__(value) and hasattr(value, "__dict__")
    return re.sub(r" at 0x[0-9a-fA-F]+", "", repr(vars(value) if plain else value))


@dataclass(frozen=True)
class Reduction:
    """A reduction to one of the four problems, with what is claimed of it. See docs/own-reduction.md."""

    draw: Callable[[Choices], Any]
    """A small source instance, from the choices alone."""
    candidates: Callable[[Any], Iterable[Any]]
    """An instance's candidate solutions, among which is an optimal one."""
    value: Callable[[Any, Any], int | None]
    """The value of a candidate, or None if it is no solution. True and False do for a decision problem."""
    encode: Callable[[Any], networkx.Graph]
    """An instance's graph, with the attributes ``problem`` and ``budget``."""
    decode: Callable[[Any, dict[Any, Any]], Any]
    """The solution for a plan, which gives each node the node that it is stored against, or None."""
    optimum: Callable[[Any, int], int] | None = None
    """The graph's optimum, from the instance and its own optimum."""
    threshold: Callable[[Any], int] | None = None
    """For a decision problem: there is a solution just if a plan's objective is at most this."""
    maximises: bool = False
    exact: bool = True
    assumptions: str = ""
    factor: str = ""
    name: str = "reduction"
    describe: Callable[[Any], str] = spelt


class _Unanswered(BaseException):
    """The tester has given up a draw, and asks something else."""


class Respondent:
    """Answers the tester's questions, each with the method of its name. It knows the latest instance only."""

    def __init__(self, reduction: Reduction, jvm: Jvm) -> None:
        self._reduction = reduction
        self._jvm = jvm
        self._function = ""
        self._source: Any = None
        self._remaining: Iterator[Any] | None = None
        self._solutions: list[Any] = []
        self._by_name: dict[str, Hashable] = {}
        self._nodes: list[Hashable] = []

    def serve(self) -> None:
        question = self._jvm.question()
        while question is not None:
            try:
                self._jvm.send(self._guarded(getattr(self, question[0]), *question[1]))
                question = self._jvm.question()
            except _Unanswered as other:
                question = other.args[0]

    def _guarded(self, method: Callable[..., object], *arguments: object) -> Record:
        try:
            return {"result": method(*arguments)}
        except Exception as error:
            return {"function": self._function, "error": summary(error)}

    def _call(self, function: str, *arguments: object) -> Any:
        self._function = function
        return getattr(self._reduction, function)(*arguments)

    def claims(self) -> Record:
        own = self._reduction
        return {
            "name": str(own.name), "maximises": bool(own.maximises), "exact": bool(own.exact),
            "assumptions": str(own.assumptions or ""), "factor": str(own.factor or "")}

    def draw(self) -> str | None:
        self._remaining, self._solutions = None, []
        try:
            self._source = self._call("draw", Choices(self._choose))
        except Discarded:
            return None
        return str(self._call("describe", self._source))

    def _choose(self, low: int, high: int) -> int:
        self._jvm.send({"result": [low, high]})
        question = self._jvm.question()
        if question is None or question[0] != "chosen":
            raise _Unanswered(question)
        return int(question[1][0])

    def encode(self) -> Record:
        graph = self._call("encode", self._source)
        if not {"problem", "budget"} <= set(getattr(graph, "graph", ())):
            raise TypeError("encode must return a graph such as networkx.DiGraph(problem='bmr', budget=1).")
        text = io.StringIO()
        self._by_name = {name: node for node, name in _graphs.write(graph, text).items()}
        return {"graph": text.getvalue(), "problem": str(graph.graph["problem"]), "budget": str(graph.graph["budget"])}

    def versions(self, names: list[str]) -> None:
        self._nodes = [self._by_name[name] for name in names]

    def candidates(self) -> list[object]:
        if self._remaining is None:
            self._remaining = iter(self._call("candidates", self._source))
        batch: list[object] = []
        self._function = "candidates"
        for candidate in islice(self._remaining, _BATCH):
            batch.append(self._valued(candidate))
            self._function = "candidates"
        return batch

    def decode(self, plans: list[list[int]]) -> list[Record]:
        return [self._guarded(self._decoded, parents) for parents in plans]

    def _decoded(self, parents: list[int]) -> object:
        plan = {node: None if parent < 0 else self._nodes[parent] for node, parent in zip(self._nodes, parents)}
        return self._valued(self._call("decode", self._source, plan))

    def _valued(self, candidate: object) -> object:
        self._solutions.append(candidate)
        value = self._call("value", self._source, candidate)
        if type(value).__name__ in ("bool", "bool_"):  # NumPy has a bool of its own.
            value = 0 if value else None
        return len(self._solutions) - 1, None if value is None else self._whole(value)

    def _whole(self, number: Any) -> int:
        if not -2**63 < number < 2**63 or number % 1:
            raise ValueError(f"{self._function} must give a whole number below 2**63, not {number!r}.")
        return int(number)

    def optimum(self, best: int) -> int | None:
        return self._whole(self._call("optimum", self._source, best)) if self._reduction.optimum else None

    def threshold(self) -> int | None:
        return self._whole(self._call("threshold", self._source)) if self._reduction.threshold else None

    def spell(self, number: int) -> str:
        return spelt(self._solutions[number])
