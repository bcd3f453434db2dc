#!/usr/bin/env python3
"""Checks that auto is not clearly behind another algorithm of the catalogue at the same time limit.

It runs every generator family at several sizes, on all four problems and at a tight and a loose
budget. Where auto has no proof, every other algorithm gets the same case. The exit code is 1 if one
has a clearly better plan or bound.
"""

from __future__ import annotations

import argparse
import json
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

Result = dict[str, Any]

LAUNCHER = os.environ.get("DELTAPLAN", str(Path(__file__).resolve().parent.parent / "deltaplan"))
FAMILIES = ["path", "star", "tree", "series-parallel", "partial-k-tree", "er", "history"]
CLEARLY = 1.01


def run(*words: object) -> Result:
    command = [LAUNCHER, *map(str, words), "--json"]
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode in (1, 2) or not done.stdout:
        sys.exit(f"{' '.join(command)} failed:\n{done.stderr}")
    result: Result = json.loads(done.stdout)
    return result


def compare(graph: Path, problem: str, budgets: list[object], names: list[str], seconds: float) -> list[Result]:
    words = ["--problem", problem, "--budget", ",".join(map(str, budgets)), "--algorithms", ",".join(names)]
    results: list[Result] = run("compare", graph, *words, "--time-limit", seconds)["results"]
    return results


def ahead(rival: Result, auto: Result) -> Iterator[str]:
    if rival["status"] in ("optimal", "feasible") and CLEARLY * rival["objective"] < auto["objective"]:
        yield f"{rival['algorithm']} has the plan {rival['objective']:,}, and auto {auto['objective']:,}"
    if (rival["lowerBound"] or 0) > CLEARLY * auto["lowerBound"]:
        yield f"{rival['algorithm']} has the bound {rival['lowerBound']:,}, and auto {auto['lowerBound']:,}"


def cases(graph: Path, seconds: float) -> Iterator[Result]:
    """BSR and BMR get the retrieval that MSR and MMR reached as their budgets."""
    for problem, dual in (("msr", "bsr"), ("mmr", "bmr")):
        results = compare(graph, problem, ["1.1x", "2x"], ["auto"], seconds)
        yield from results
        yield from compare(graph, dual, [*{result["objective"] for result in results}], ["auto"], seconds)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sizes", default="30,200,2000", help="numbers of versions (default %(default)s)")
    parser.add_argument("--seconds", type=float, default=10, help="each run's time limit (default %(default)s)")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--only", default="", metavar="REGEX", help="on 'FAMILY VERSIONS'")
    options = parser.parse_args()
    catalogue = run("algorithms")["algorithms"]
    total = proven = behind = 0
    with tempfile.TemporaryDirectory() as scratch:
        graph = Path(scratch) / "graph.txt"
        for family, size in ((family, size) for size in options.sizes.split(",") for family in FAMILIES):
            if not re.search(options.only, f"{family} {size}"):
                continue
            run("generate", family, "--versions", size, "--seed", options.seed, "--out", graph)
            for auto in cases(graph, options.seconds):
                total += 1
                if auto["status"] == "optimal":
                    proven += 1
                    continue
                problem, budget = auto["problem"], auto["budget"]
                names = [each["name"] for each in catalogue if problem in each["problems"] and each["name"] != "auto"]
                rivals = compare(graph, problem, [budget], names, options.seconds)
                found = [line for rival in rivals for line in ahead(rival, auto)]
                behind += bool(found)
                gap = 100 * auto["objective"] / max(1, auto["lowerBound"]) - 100
                print(f"{family} {size} {problem} {budget:,}: gap {gap:.2f}%", *found, sep="; ", flush=True)
    print(f"{total} cases: auto proves {proven}, and is clearly behind in {behind}")
    sys.exit(1 if behind else 0)


if __name__ == "__main__":
    main()
