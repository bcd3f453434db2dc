#!/usr/bin/env python3
"""An algorithm for deltaplan's serve: and exec:, to copy and change (docs/own-algorithm.md).

    ./deltaplan compare instances/branches.csv --problem bmr --budget 500,2000 \\
        --algorithms 'mp,serve:python3 examples/prim.py'

It grows a tree as Prim's algorithm does, by the cheapest arc that keeps retrieval under a cap,
tries many caps, and prints the best plan that fits the budget.
"""
import heapq
import sys
from typing import NamedTuple


class Arc(NamedTuple):
    storage: int
    retrieval: int
    source: int  # 0 stands for "stored whole"
    target: int


def grow(leaving: list[list[Arc]], cap: int) -> dict[int, tuple[Arc, int]]:
    """Each version's arc and retrieval cost. No delta takes a chain over the cap."""
    tree: dict[int, tuple[Arc, int]] = {}
    heap = [(arc, arc.retrieval) for arc in leaving[0]]
    heapq.heapify(heap)
    while heap:
        arc, chain = heapq.heappop(heap)
        if arc.target not in tree:
            tree[arc.target] = (arc, chain)
            for onward in leaving[arc.target]:
                if chain + onward.retrieval <= cap:
                    heapq.heappush(heap, (onward, chain + onward.retrieval))
    return tree


def answer() -> None:
    # The input: the problem, the counts, a line per version, a line per delta.
    problem, budget_text, _seconds, _epsilon, _seed = sys.stdin.readline().split()
    budget = int(budget_text)
    versions, deltas = map(int, sys.stdin.readline().split())
    leaving: list[list[Arc]] = [[] for _ in range(versions + 1)]
    weight: dict[int, int] = {}
    for version in range(1, versions + 1):
        size, read, weight[version] = map(int, sys.stdin.readline().split())
        leaving[0].append(Arc(size, read, 0, version))
    for _ in range(deltas):
        source, target, storage, retrieval = map(int, sys.stdin.readline().split())
        leaving[source].append(Arc(storage, retrieval, source, target))

    candidates: list[tuple[int, list[Arc]]] = []
    longest = max(chain for _, chain in grow(leaving, 2**63).values())
    reached = 2**64
    for cap in sorted([0, budget] + [longest >> k for k in range(longest.bit_length())], reverse=True):
        if cap >= reached:
            continue  # the last tree is within this cap too
        tree = grow(leaving, cap)
        reached = max((chain for arc, chain in tree.values() if arc.source), default=0)
        storage = sum(arc.storage for arc, _ in tree.values())
        if problem in ("msr", "bsr"):
            retrieval = sum(weight[v] * chain for v, (_, chain) in tree.items())
        else:
            retrieval = max(chain for _, chain in tree.values())
        objective, spent = (retrieval, storage) if problem in ("msr", "mmr") else (storage, retrieval)
        if spent <= budget:
            candidates.append((objective, [arc for arc, _ in tree.values()]))

    # The output: "version from" for every version, or "none". Anything else belongs on stderr.
    if not candidates:
        print("none")
        return
    for arc in min(candidates)[1]:
        print(arc.target, arc.source)


def main() -> None:
    # exec: sends one instance. serve: greets first, and wants "end" after each answer.
    serving = False
    for greeting in sys.stdin:
        if greeting == "deltaplan serve 1\n":
            serving = True
            print("ready", flush=True)
        elif greeting == "deltaplan 1\n":
            answer()
            if serving:
                print("end", flush=True)
        else:
            sys.exit("unknown protocol")


if __name__ == "__main__":
    main()
