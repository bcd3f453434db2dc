"""Hands a plan to deltaplan, under the names of a networkx graph's nodes."""
from __future__ import annotations

import gzip
import json
import warnings
import zlib
from collections.abc import Callable, Hashable, Mapping
from pathlib import Path
from typing import Any

from ._command import DeltaplanError
from ._records import Record

COSTS = ("storage", "sumRetrieval", "maxRetrieval")


def load(file: str) -> Record | None:
    """A file's JSON object, or None if deltaplan is to read the file or say what is wrong with it."""
    try:
        content = Path(file).read_bytes() if Path(file).is_file() else b""
        found = json.loads(gzip.decompress(content) if content.startswith(b"\x1f\x8b") else content)
    except (OSError, ValueError, EOFError, zlib.error):
        return None
    return found if isinstance(found, dict) and _is_table(found.get("plan")) else None


def named(result: Record, names: Mapping[Hashable, str], check: Callable[[Record], Record], from_file: bool) -> Record:
    """The result, with a plan that holds the names that deltaplan has for the nodes.

    Earlier releases wrote each node's position, from 1, into a plan's file. Such a file records its
    costs, and where the nodes are themselves the numbers from 1, those costs say which is meant.
    ``check`` gives the verdict on a plan with no limit on its costs.
    """
    if not _is_table(result.get("plan")):
        return result
    listed = [row.get("version") for row in result["plan"]]
    by_name = _renamed(result, _aliases(listed, names, from_file))
    positions = {str(i): name for i, name in enumerate(names.values(), start=1)}
    if listed != list(positions) or listed == list(names.values()) or not all(key in result for key in COSTS):
        return by_name
    by_position = _renamed(result, positions)
    if {row["version"] for row in by_name["plan"]} == set(names.values()):
        if _has_its_costs(result, check(by_name)):
            return by_name
        if not _has_its_costs(result, check(by_position)):
            raise DeltaplanError(
                "the plan's numbers could be the graph's nodes, or their positions as earlier releases wrote them, "
                "and neither gives the costs that it records. If they are the nodes, pass only {'plan': ...}.")
    warnings.warn(
        "Reading the plan's numbers as the positions of the graph's nodes, as earlier releases wrote them.",
        stacklevel=4)
    return by_position


def _has_its_costs(result: Record, verdict: Record) -> bool:
    """Whether the checker found the costs that a result records."""
    return all(result[key] == verdict.get(key) for key in COSTS if key in result)


def _aliases(listed: list[Any], names: Mapping[Hashable, str], from_file: bool) -> Mapping[Hashable, str]:
    """A dict holds nodes, and a file their names. Either may hold the other, but no mixture is assumed."""
    own = {name: name for name in names.values()}
    printed: dict[Hashable, str] = {str(node): name for node, name in names.items()}
    if not from_file and all(version in names for version in listed):
        return names
    if {str(version) for version in listed} == set(printed) != set(own):
        return {**names, **printed}
    return {} if from_file or all(version in own for version in listed) else names


def _renamed(result: Record, names: Mapping[Any, str]) -> Record:
    return {**result, "plan": [
        {key: names.get(value, value) if isinstance(value, Hashable) else value for key, value in row.items()}
        for row in result["plan"]]}


def _is_table(plan: object) -> bool:
    return isinstance(plan, (list, tuple)) and all(
        isinstance(row, Mapping) and isinstance(row.get("version"), Hashable) for row in plan)
