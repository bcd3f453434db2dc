"""Prints the graph that examples/check_proof.py reads in each of the files 0, 1, ... of a folder."""
import sys

sys.path.insert(0, "examples")
from check_proof import read_graph  # noqa: E402

for i in range(int(sys.argv[2])):
    try:
        graph = read_graph(f"{sys.argv[1]}/{i}")
        print(list(graph.w.values()), sorted(" ".join(map(str, arc[:4])) for arc in graph.arcs))
    except ValueError:
        print("refused")
