"""A graph on which an algorithm does badly, in the forms that Python works with."""
from __future__ import annotations

from collections.abc import Callable, Hashable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ._protocol import Arc, Instance
from ._records import Record, Records

if TYPE_CHECKING:
    import networkx

_SECONDS_PER_RUN = 10.0
_NAMES = ("name", "from", "to", "version")


class Witness(dict[str, Any]):
    """The keys of a witness's JSON, with its graph and its instance. A notebook shows it as a picture."""

    def __init__(self, record: Record, svg: str | None = None) -> None:
        """``svg`` shows the two plans side by side. There is none if the witness's files were not written."""
        super().__init__(record)
        self.svg = svg

    @property
    def graph(self) -> networkx.DiGraph:
        """A new networkx graph, whose own attributes are the problem and the budget."""
        import networkx

        graph = networkx.DiGraph(problem=self["problem"], budget=self["budget"])
        for row in self["versions"]:
            graph.add_node(row["name"], size=row["size"], read=row["read"], weight=row["weight"])
        for row in self["deltas"]:
            graph.add_edge(row["from"], row["to"], storage=row["storage"], retrieval=row["retrieval"])
        return graph

    @property
    def instance(self) -> Instance:
        """What the function was called on. Its version i is the graph's i-th node, counted from 1."""
        numbers = {row["name"]: i for i, row in enumerate(self["versions"], start=1)}
        arcs = [Arc(0, numbers[row["name"]], row["size"], row["read"]) for row in self["versions"]]
        arcs += [
            Arc(numbers[row["from"]], numbers[row["to"]], row["storage"], row["retrieval"]) for row in self["deltas"]]
        weights = {numbers[row["name"]]: row["weight"] for row in self["versions"]}
        return Instance(
            self["problem"], self["budget"], _SECONDS_PER_RUN, float(self["epsilon"] or 0), self["seed"], weights, arcs)

    def __str__(self) -> str:
        return "\n".join(self["explanation"])

    def __repr__(self) -> str:
        return f"<Witness of {len(self['versions'])} versions, {self['problem']} at budget {self['budget']}>"

    def _repr_svg_(self) -> str | None:
        return self.svg


def of(found: Record, restored: Callable[[Record], Record], node: Callable[[str], Hashable]) -> Witness:
    """The witness in a command's JSON, with the caller's names for algorithms and versions."""
    nodes = {row["name"]: node(row["name"]) for row in found["versions"]}
    if len(set(nodes.values())) < len(nodes):  # A version that the search added is named like a node.
        nodes = {}

    def renamed(rows: list[Record]) -> Records:
        return Records(
            {key: nodes.get(value, value) if key in _NAMES else value for key, value in row.items()} for row in rows)

    witness = Witness({**found, "versions": renamed(found["versions"]), "deltas": renamed(found["deltas"])})
    for key in ("result", "reference"):
        arcs = "plan" if "plan" in found[key] else "solution"
        witness[key] = {**restored(found[key]), arcs: found[key][arcs] and renamed(found[key][arcs])}
    for file in found["files"][1:]:
        if file.endswith(".svg"):
            witness.svg = Path(file).read_text(encoding="utf-8")
    return witness
