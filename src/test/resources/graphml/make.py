"""Has networkx and igraph write the files of GraphMlTest into the current folder."""

import igraph
import networkx

SIZES: list[int] = [1000, 1100, 1250]
DELTAS: list[tuple[int, int, int, int]] = [
    (1, 2, 120, 150),
    (2, 1, 20, 25),
    (2, 3, 300, 410),
]

on_arcs = networkx.DiGraph()
on_nodes = networkx.DiGraph()
for version, size in enumerate(SIZES, 1):
    on_arcs.add_edge(0, version, storage=size, retrieval=0)
    on_nodes.add_node(version, size=size)
for graph in on_arcs, on_nodes:
    for tail, head, storage, retrieval in DELTAS:
        graph.add_edge(tail, head, storage=storage, retrieval=retrieval)

networkx.write_graphml(on_arcs, "networkx-arcs.graphml")
networkx.write_graphml(on_nodes, "networkx-nodes.graphml")
igraph.Graph.from_networkx(on_nodes).write_graphml("igraph-nodes.graphml")
rows = [(0, v, size, 0) for v, size in enumerate(SIZES, 1)] + DELTAS
costs = ["storage", "retrieval"]
named = [(str(tail), str(head), *rest) for tail, head, *rest in rows]
igraph.Graph.TupleList(named, directed=True, edge_attrs=costs).write_graphml(
    "igraph-arcs.graphml"
)
unnamed = igraph.Graph([row[:2] for row in rows], directed=True)
unnamed.es["storage"] = [row[2] for row in rows]
unnamed.es["retrieval"] = [row[3] for row in rows]
unnamed.write_graphml("igraph-unnamed.graphml")
