"""Draws graphs, and writes each into the current folder in every way that deltaplan takes one.

N.json holds the graph itself, as the numbers that were drawn. The argument is the folder of the Python package.
"""
import json
import random
import sys
from pathlib import Path

import networkx

sys.path.insert(0, sys.argv[1])
from deltaplan import _graphs  # noqa: E402

STORAGE = ["storage", "size", "Storage (bytes)", "storage_cost"]
RETRIEVAL = ["retrieval", "read", "recreation", "Retrieval time"]


def spelt(number):
    return float(number) if number < 2**53 and rng.random() < 0.3 else number


def attributes(names, numbers, defaults):
    """Leaves out what a default gives, most of the time, and adds what is of no use."""
    given = {name: spelt(number) for name, number in zip(names, numbers)
             if defaults.get(name) != number or rng.random() < 0.2}
    return {**given, "note": "<a> & b", "x": rng.random()}


for seed in range(40):
    rng = random.Random(seed)
    rooted, directed = seed % 2 == 1, seed % 5 > 0
    nodes = rng.sample([1, 2, 3, 10, 2000000000] + ([] if rooted else [0]) + ["é ü", "a,b", "#7"] * (seed % 3 == 0), 4)
    versions = {v: [rng.choice([900, 1000, 2**53 + 1]), rng.choice([0, 7]), rng.choice([0, 1, 5])] for v in nodes}
    deltas = {(u, v): [rng.choice([0, 20, 120]), rng.choice([25, 150])]
              for i, u in enumerate(nodes) for v in nodes[i + 1:] if v == nodes[-1] or rng.random() < 0.5}
    both_ways = {**deltas, **({} if directed else {(v, u): costs for (u, v), costs in deltas.items()})}
    Path(f"{seed}.json").write_text(json.dumps({
        "versions": [[str(v), *numbers] for v, numbers in versions.items()],
        "deltas": [[str(u), str(v), *costs] for (u, v), costs in both_ways.items()]}))

    names = [rng.choice(STORAGE), rng.choice(RETRIEVAL), "weight"]
    rows = [["", v, *numbers] for v, numbers in versions.items()] + [[*ends, *c, ""] for ends, c in both_ways.items()]
    Path(f"{seed}-table.csv").write_text(
        "".join(",".join(f'"{cell}"' for cell in row) + "\n" for row in [["from", "to", *names]] + rows), "utf-8")

    graph = networkx.DiGraph() if directed else networkx.Graph()
    # networkx writes a default only for an attribute that some element has.
    node_default = {} if rooted or seed % 4 else dict(zip(names[1:], versions[nodes[0]][1:]))
    edge_default = {} if rooted or seed % 4 else {names[1]: 25}
    graph.graph.update(node_default=node_default, edge_default=edge_default)
    for v, numbers in versions.items():
        own = attributes(names, numbers, {} if v == nodes[0] else node_default or {"weight": 1})
        graph.add_edge(0, v, **own) if rooted else graph.add_node(v, **own)
    for i, (ends, costs) in enumerate(deltas.items()):
        graph.add_edge(*ends, **attributes(names, costs, edge_default if i else {}))
    networkx.write_graphml_xml(graph, f"{seed}-file.graphml")
    networkx.write_graphml_xml(graph, f"{seed}-named-keys.graphml", named_key_ids=True)
    for way, held in ("object", graph), ("read-object", networkx.read_graphml(f"{seed}-file.graphml")):
        with Path(f"{seed}-{way}.graphml").open("w", encoding="utf-8") as out:
            _graphs.write(held, out)
