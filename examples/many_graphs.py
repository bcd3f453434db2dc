"""Solves 1,000 random graphs of 8 versions in a plain loop, and prints the time, with the JVM's start.

Usage: python3 examples/many_graphs.py [PROBLEM...]
"""
import random
import sys
import time

import networkx

import deltaplan

BUDGETS = {"msr": "1.5x", "mmr": "1.5x", "bsr": "1200", "bmr": "300"}


def random_graph(seed: int) -> networkx.DiGraph:
    draw = random.Random(seed)
    graph = networkx.gnp_random_graph(8, 0.5, seed, directed=True)
    for node in graph.nodes.values():
        node["size"] = draw.randint(500, 1000)
    for edge in graph.edges.values():
        edge.update(storage=draw.randint(1, 300), retrieval=draw.randint(1, 300))
    return graph


for problem in sys.argv[1:] or BUDGETS:
    deltaplan.close()
    start = time.perf_counter()
    results = [deltaplan.solve(random_graph(seed), problem, BUDGETS[problem]) for seed in range(1000)]
    seconds = time.perf_counter() - start
    optimal = sum(result["status"] == "optimal" for result in results)
    solving = sum(result["seconds"] for result in results)
    print(f"{problem}: {optimal} of {len(results)} optimal in {seconds:.1f} s, of which {solving:.1f} s in the solver")
