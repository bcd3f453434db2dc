#!/usr/bin/env python3
"""A lower bound for deltaplan's serve:, with no plan (docs/own-algorithm.md).

    ./deltaplan audit --algorithms 'serve:python3 examples/bound.py' --time-limit 5

Every plan stores one arc into each version, and none that takes longer than the budget of BMR.
So it stores at least the cheapest of the other arcs into each.
"""
import sys


def numbers() -> list[int]:
    return [int(word) for word in sys.stdin.readline().split()]


def bound() -> int:
    budget = int(sys.stdin.readline().split()[1])
    versions, deltas = numbers()
    arcs = [[0, version, *numbers()[:2]] for version in range(1, versions + 1)]
    arcs += [numbers() for _ in range(deltas)]
    cheapest: dict[int, int] = {}
    for _source, target, storage, retrieval in arcs:
        if retrieval <= budget:
            cheapest[target] = min(storage, cheapest.get(target, storage))
    return sum(cheapest.values())


if __name__ == "__main__":
    sys.stdin.readline()
    print("problems bmr\nready", flush=True)
    while sys.stdin.readline():
        print(f"bound {bound()}\nend", flush=True)
