"""Hands a networkx graph to deltaplan as GraphML, so that its attributes mean what they do in a file."""
from __future__ import annotations

import numbers
import re
import reprlib
from collections import Counter
from collections.abc import Hashable, Mapping
from contextlib import suppress
from decimal import Decimal
from typing import TYPE_CHECKING, Any, TextIO
from urllib.parse import quote, unquote_plus
from xml.sax.saxutils import escape, quoteattr

if TYPE_CHECKING:
    import networkx

_NAMING = ("encoded_name", "name", "_nx_name")
_POSING = ("problem", "budget")
_NOT_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")
_LONGEST_TEXT = 200  # No number is longer, and other text is not used.


def write(graph: networkx.Graph, out: TextIO) -> dict[Hashable, str]:
    """Writes the graph with all its attributes and defaults. Returns each node's name in deltaplan, in order."""
    names = _names(graph)
    ids = {node: i for i, node in enumerate(graph)}
    keys: dict[tuple[str, str], int] = {}

    def key(owner: str, name: object) -> int:
        return keys.setdefault((owner, str(name)), len(keys))

    def data(owner: str, attributes: Mapping[Any, object]) -> str:
        return "".join(f'<data key="{key(owner, name)}">{_text(value)}</data>' for name, value in attributes.items())

    elements = []
    for node, attributes in graph.nodes(data=True):
        own = {name: value for name, value in attributes.items() if str(name).lower() not in _NAMING}
        elements.append(
            f'<node id="{ids[node]}"><data key="name">{quote(names[node])}</data>{data("node", own)}</node>\n')
    for source, target, attributes in graph.edges(data=True):
        elements.append(f'<edge source="{ids[source]}" target="{ids[target]}">{data("edge", attributes)}</edge>\n')
    defaults = {
        key(owner, name): f"<default>{_text(value)}</default>"
        for owner in ("node", "edge") if isinstance(given := graph.graph.get(owner + "_default"), Mapping)
        for name, value in given.items()}
    out.write('<?deltaplan in-memory?>\n<graphml>\n<key id="name" for="node" attr.name="encoded_name"/>\n')
    for (owner, name), i in keys.items():
        out.write(f'<key id="{i}" for="{owner}" attr.name={quoteattr(_NOT_XML.sub(" ", name))}>')
        out.write(defaults.get(i, "") + "</key>\n")
    out.write(f'<graph edgedefault="{"directed" if graph.is_directed() else "undirected"}">\n')
    out.writelines(
        f'<data key="{name}">{_text(graph.graph[name])}</data>\n' for name in _POSING if name in graph.graph)
    out.writelines(elements)
    out.write("</graph>\n</graphml>\n")
    return names


def _names(graph: networkx.Graph) -> dict[Hashable, str]:
    """The names that a GraphML file of the graph would give. Nodes that print alike, as 1 and "1" do, are set apart."""
    names = {node: _given_name(attributes) or _printed(node) for node, attributes in graph.nodes(data=True)}
    if len(set(names.values())) < len(names):
        names = {node: _printed(node) for node in graph}
    counts = Counter(names.values())
    taken = set(counts)
    for node, name in names.items():
        if not name or counts[name] > 1:
            counts[name] -= 1
            while name in taken:
                name += "'"
            names[node] = name
            taken.add(name)
    return names


def _given_name(attributes: Mapping[Any, object]) -> str:
    given = {str(name).lower(): value for name, value in attributes.items() if value is not None}
    encoded, *plain = (_printed(given.get(name, "")) for name in _NAMING)
    return unquote_plus(encoded) or next(filter(None, plain), "")


def _printed(value: object) -> str:
    return str(value).encode("utf-8", "backslashreplace").decode("utf-8")


def _text(value: Any) -> str:
    """Any value as XML text. Whether it is a valid cost is for deltaplan to say, and only if it is used."""
    if value is None:
        return ""
    with suppress(TypeError, ValueError, ArithmeticError):
        if isinstance(value, (numbers.Real, Decimal)):
            number: Any = value
            return str(int(number // 1) if abs(number) < 10**30 and number % 1 == 0 else number)
    try:
        text = value if isinstance(value, str) else reprlib.repr(value)
    except ValueError:  # Python refuses to print an integer of thousands of digits.
        text = type(value).__name__
    return escape(_NOT_XML.sub(" ", text[:_LONGEST_TEXT]))
