"""Writes one graph, one matrix and one list in each way that Python does."""
import igraph  # type: ignore
import networkx as nx  # type: ignore
import numpy as np
import pandas as pd  # type: ignore

ARCS: list[tuple[int, int, int, int]] = [
    (0, 1, 1000, 0), (0, 2, 1100, 0), (0, 100000, 1250, 0),
    (1, 2, 120, 150), (2, 1, 20, 25), (100000, 2, 300, 410)]
MATRIX: list[list[int]] = [[0, 4, 6], [5, 0, 3], [6, 3, 0]]
LIST: list[int] = [100000, 31, 47, 58]


def write_graphs() -> None:
    graph = nx.DiGraph()
    for tail, head, storage, retrieval in ARCS:
        graph.add_edge(tail, head, retrieval=retrieval, storage=storage)
    nx.write_edgelist(graph, "graph-networkx")
    nx.write_edgelist(graph, "graph-networkx-comma", delimiter=",")
    nx.write_edgelist(graph, "graph-networkx-tab", delimiter="\t")
    nx.write_edgelist(graph, "graph-networkx-plain",
                      data=["storage", "retrieval"])
    edges = nx.to_pandas_edgelist(graph)
    edges = edges[["source", "target", "retrieval", "storage"]]
    edges.to_csv("graph-pandas")
    edges.to_csv("graph-pandas-tab", sep="\t")
    edges.to_csv("graph-pandas-no-index", index=False)
    edges.to_string("graph-pandas-printed")
    pd.read_csv("graph-pandas").to_csv("graph-pandas-twice")
    edges["source"] = edges["source"].replace(0, np.nan)
    edges.to_csv("graph-pandas-blanks")
    edges.to_csv("graph-pandas-nan", na_rep="NaN", sep=";", decimal=",")
    pd.DataFrame(ARCS).to_csv("graph-pandas-unnamed")
    pd.DataFrame(ARCS).to_csv("graph-pandas-unnamed-no-index", index=False)
    pd.DataFrame(ARCS).to_csv("graph-pandas-no-header", header=False)
    np.savetxt("graph-numpy", np.array(ARCS)[:, [0, 1, 3, 2]],
               header="from to retrieval storage")
    other = igraph.Graph.TupleList(
        ARCS, directed=True, edge_attrs=["storage", "retrieval"])
    frame = other.get_edge_dataframe()
    for end in ("source", "target"):
        frame[end] = [other.vs[v]["name"] for v in frame[end]]
    frame.to_csv("graph-igraph")

    weighted = nx.DiGraph()
    weighted.add_weighted_edges_from(arc[:3] for arc in ARCS)
    nx.write_weighted_edgelist(weighted, "weighted-networkx")
    nx.write_edgelist(weighted, "weighted-networkx-dict")
    nx.to_pandas_edgelist(weighted).to_csv("weighted-pandas")
    other.vs["name"] = [str(name) for name in other.vs["name"]]
    other.write_ncol("weighted-igraph", weights="storage")

    nx.write_gml(weighted, "refused-GML")
    nx.write_pajek(weighted, "refused-Pajek")
    nx.write_gexf(weighted, "refused-GEXF")
    other.write_lgl("refused-LGL", weights="storage")
    other.write_dot("refused-DOT")
    other.write_dimacs("refused-DIMACS", 0, 1, capacity="storage")
    edges.to_json("refused-JSON")
    edges.to_pickle("refused-pickle")


def write_matrices_and_lists() -> None:
    names = ["New York", "b2", "c"]
    for kind, frame in (
            ("numbered", pd.DataFrame(MATRIX, dtype=float)),
            ("named", pd.DataFrame(MATRIX, index=names, columns=names))):
        frame.to_csv(f"matrix-{kind}")
        frame.to_csv(f"matrix-{kind}-tab", sep="\t")
        frame.to_csv(f"matrix-{kind}-no-index", index=False)
        frame.to_csv(f"matrix-{kind}-no-header", header=False)
    np.savetxt("matrix-numpy", MATRIX)
    pd.Series(LIST).to_csv("list-pandas")
    pd.Series(LIST, name="size").to_csv("list-pandas-named")
    pd.Series(LIST, name="size").to_csv("list-pandas-no-index", index=False)
    pd.Series(LIST, name="size").rename_axis("item").to_csv("list-pandas-axis")
    np.savetxt("list-numpy", LIST)


write_graphs()
write_matrices_and_lists()
