"""Vertex cover to BMR, and its test. docs/own-reduction.md explains the reduction."""
from __future__ import annotations

import sys
from collections.abc import Collection
from itertools import combinations
from typing import Any

import networkx

import deltaplan


def draw(choices: deltaplan.Choices) -> networkx.Graph:
    source = networkx.empty_graph(choices.between(1, 5))
    source.add_edges_from(pair for pair in combinations(source, 2) if choices.flip())
    return source


def value(source: networkx.Graph, cover: Collection[int]) -> int | None:
    return len(cover) if all(u in cover or v in cover for u, v in source.edges) else None


def encode(source: networkx.Graph) -> networkx.DiGraph:
    graph = networkx.DiGraph(problem="bmr", budget=1)
    graph.add_node("hub", size=0)
    for vertex in source:
        graph.add_node(vertex, size=1)
        graph.add_edge("hub", vertex, storage=0, retrieval=1)
    for edge in source.edges:
        graph.add_node(edge, size=1)
        for end in edge:
            graph.add_edge(end, edge, storage=0, retrieval=1)
    return graph


def decode(source: networkx.Graph, plan: dict[Any, Any]) -> set[int]:
    whole = [node for node, parent in plan.items() if parent is None and node != "hub"]
    return {node if node in source else node[0] for node in whole}


VERTEX_COVER = deltaplan.Reduction(
    draw, deltaplan.subsets, value, encode, decode,
    optimum=lambda source, best: best, assumptions="dags", factor="alpha", name="vertex-cover")

if __name__ == "__main__":
    report = deltaplan.check_reduction(VERTEX_COVER)
    print(report)
    sys.exit(0 if report.passed else 1)
