"""Runs examples/check_proof.py on each line of a file: graph, problem, budget and proof, between tabs."""
import sys

sys.path.insert(0, "examples")
from check_proof import Refused, check, read_graph  # noqa: E402

with open(sys.argv[1], encoding="utf-8") as cases:
    for case in cases:
        graph, problem, budget, proof = case.rstrip("\n").split("\t")
        try:
            bound = check(read_graph(graph), problem, int(budget), proof)
            print("infeasible" if bound is None else bound)
        except Refused:
            print("refused")
