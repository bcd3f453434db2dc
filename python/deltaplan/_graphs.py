"""Hands a networkx graph to deltaplan."""
from __future__ import annotations

import numbers
from collections.abc import Hashable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ._command import DeltaplanError

if TYPE_CHECKING:
    import networkx


def write(graph: networkx.Graph, file: Path) -> list[Hashable]:
    """Writes CSV with the nodes numbered from 1, so that any node will do. Returns them in order."""
    if graph.is_multigraph():
        raise DeltaplanError("a multigraph is not taken: two versions have one delta each way at most.")
    number = {node: i for i, node in enumerate(graph, start=1)}
    rows = ["from,to,storage,retrieval,weight"]
    for node, data in graph.nodes(data=True):
        place = f"node {node!r}"
        costs = _cost(data, "size", place), _cost(data, "read", place, 0), _cost(data, "weight", place, 1)
        rows.append(",{},{},{},{}".format(number[node], *costs))
    for source, target, data in graph.to_directed(as_view=True).edges(data=True):
        place = f"edge {source!r} -> {target!r}"
        if source == target:
            raise DeltaplanError(f"{place}: a version cannot be a delta of itself.")
        storage, retrieval = _cost(data, "storage", place), _cost(data, "retrieval", place)
        rows.append(f"{number[source]},{number[target]},{storage},{retrieval},")
    file.write_text("\n".join(rows) + "\n", encoding="ascii")
    return list(number)


def _cost(data: Mapping[str, Any], key: str, place: str, default: int | None = None) -> int:
    value: Any = data.get(key, default)
    if value is None:
        raise DeltaplanError(f"{place} has no attribute '{key}'.")
    if not (isinstance(value, numbers.Real) and float(value) >= 0 and value % 1 == 0):
        raise DeltaplanError(f"{place}: {key} must be a whole number of 0 or more, not {value!r}.")
    return int(value // 1)
