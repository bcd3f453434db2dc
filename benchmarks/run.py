#!/usr/bin/env python3
"""Measures deltaplan through its command line, and prints the tables of docs/suites.md."""

from __future__ import annotations

import argparse
import json
import math
import os
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from csv import DictReader
from fractions import Fraction
from pathlib import Path
from typing import Any

Result = dict[str, Any]
Rows = Iterator[list[object]]

LAUNCHER = Path(__file__).resolve().parent.parent / "deltaplan"
FACTORS = ["1.05", "1.25", "1.5", "2"]
OUTCOME = ["best value", "bound", "gap", "seconds"]
SMALL = 2000  # A graph of fewer lines than this gets the tighter target.


class Bench:
    """The options, and the ways to run a command."""

    def __init__(self, options: argparse.Namespace, scratch: Path) -> None:
        self.data: Path = options.data
        self.only: str = options.only
        self.most_seconds: float = options.most_seconds
        self.scratch = scratch

    def run(self, *words: object, heap: str = "8g") -> Result:
        command = [os.environ.get("DELTAPLAN", str(LAUNCHER)), *map(str, words), "--json"]
        done = subprocess.run(
            command, capture_output=True, text=True, env={**os.environ, "JAVA_OPTS": f"-Xmx{heap}"}
        )
        if done.returncode in (1, 2) or not done.stdout:
            sys.exit(f"{' '.join(command)} failed:\n{done.stderr}")
        return json.loads(done.stdout)

    def solve(
        self, graph: Path, problem: str, budget: object, seconds: float, *more: object, heap: str = "8g"
    ) -> Result:
        limit = min(seconds, self.most_seconds)
        words = ["solve", graph, "--problem", problem, "--budget", budget, "--time-limit", limit]
        return self.run(*words, *more, heap=heap)

    def wanted(self, name: str) -> bool:
        return re.search(self.only, name) is not None

    def graphs(self) -> list[Path]:
        """The graphs in DATA/version-graphs, or else in DATA itself, smallest first."""
        folder = self.data / "version-graphs"
        files = (folder if folder.is_dir() else self.data).iterdir()
        graphs = [file for file in files if file.suffix in (".txt", ".csv", ".gz")]
        return sorted(graphs, key=lambda file: file.stat().st_size)

    def authors(self, graph: Path, factor: str) -> dict[str, str]:
        """The authors' MSR row for a graph and budget, or nothing."""
        table = self.data / "reference" / "authors-msr.csv"
        rows = DictReader(table.read_text().splitlines()) if table.exists() else []
        return next((row for row in rows if (row["graph"], row["factor"]) == (graph.stem, factor)), {})

    def generate(self, family: str, versions: int, *more: object) -> Path:
        graph = self.scratch / "generated.txt"
        self.run("generate", family, "--versions", versions, "--seed", 1, "--out", graph, *more)
        return graph


def gap(result: Result) -> Fraction | None:
    if result["status"] == "optimal":
        return Fraction(0)
    return Fraction(result["objective"], result["lowerBound"]) - 1 if result["lowerBound"] else None


def worst_gap(*results: Result) -> str:
    gaps = [share for share in map(gap, results) if share is not None]
    if len(gaps) < len(results):
        return "no bound"
    return f"{math.ceil(max(gaps) * 10000) / 100:.2f}%" if any(gaps) else "optimal"


def outcome(result: Result) -> list[object]:
    return [result["objective"], result["lowerBound"], worst_gap(result), result["seconds"]]


def speed(bench: Bench) -> Rows:
    yield ["graph", "algorithm", "budget", "value", "seconds", "authors' value", "authors' seconds"]
    for graph in bench.graphs():
        if bench.wanted(graph.stem):
            for algorithm in ("lmg", "lmg-all", "dp-msr"):
                for factor in FACTORS:
                    result = bench.solve(graph, "msr", f"{factor}x", 60, "--algorithm", algorithm, heap="2g")
                    theirs, key = bench.authors(graph, factor), algorithm.replace("-", "_")
                    value, seconds = theirs.get(key), theirs.get(f"{key}_seconds")
                    row = [graph.stem, algorithm, f"{factor}x", result["objective"], result["seconds"]]
                    yield [*row, int(value) if value else None, float(seconds) if seconds else None]
            for budget in (0, 2000, 10000):
                result = bench.solve(graph, "bmr", budget, 60, "--algorithm", "dp-bmr", heap="2g")
                yield [graph.stem, "dp-bmr", budget, result["objective"], result["seconds"], None, None]


def optima(bench: Bench) -> Rows:
    yield ["graph", "algorithm", "optima reproduced and proven", "slowest, seconds"]
    table = bench.data / "reference" / "optima.csv"
    rows = list(DictReader(table.read_text().splitlines())) if table.exists() else []
    for graph in bench.graphs():
        for algorithm, mark in (("dp-btw", "dp"), ("mip", "")):
            known = [row for row in rows if row["graph"] == graph.stem and mark in row["proven_by"]]
            if known and bench.wanted(graph.stem) and (mark or graph.stem.startswith("datasharing")):
                more = ["--algorithm", algorithm, *(["--epsilon", 0] if mark else [])]
                results = [bench.solve(graph, row["problem"], row["budget"], 60, *more) for row in known]
                same = sum(r["status"] == "optimal" and r["objective"] == int(k["optimum"]) for r, k in zip(results, known))
                yield [graph.stem, algorithm, f"{same} of {len(known)}", max(r["seconds"] for r in results)]


def msr(bench: Bench) -> Rows:
    yield ["graph", "budget", *OUTCOME, "over authors' best"]
    for graph in bench.graphs():
        small = len(graph.read_bytes().splitlines()) < SMALL
        for factor in FACTORS:
            if bench.wanted(f"{graph.stem} {factor}x"):
                target = "1%" if small else "10%"
                result = bench.solve(graph, "msr", f"{factor}x", 300 if small else 600, "--gap", target)
                theirs = bench.authors(graph, factor)
                values = [int(theirs[key]) for key in ("lmg", "lmg_all", "dp_msr") if theirs.get(key)]
                ratio = f"{result['objective'] / min(values):.3f}" if values else None
                yield [graph.stem, f"{factor}x", *outcome(result), ratio]


def bmr(bench: Bench) -> Rows:
    yield ["graph", "budgets", "proven", "worst gap", "slowest, seconds", "best value at the last"]
    for graph in bench.graphs():
        if bench.wanted(graph.stem):
            random = "-er" in graph.stem
            step = 200 if random or graph.stem.startswith(("datasharing", "freeCodeCamp")) else 500
            budgets = ",".join(str(i * step) for i in range(20))
            words = ["compare", graph, "--problem", "bmr", "--budget", budgets, "--algorithms", "auto"]
            limits = ["--time-limit", min(60, bench.most_seconds), "--gap", "1%" if random else "0"]
            results = bench.run(*words, *limits)["results"]
            proven = sum(result["status"] == "optimal" for result in results)
            slowest = max(result["seconds"] for result in results)
            row = [graph.stem, f"0 to {19 * step:,}", f"{proven} of 20", worst_gap(*results)]
            yield [*row, slowest, results[-1]["objective"]]


def mmr_bsr(bench: Bench) -> Rows:
    yield ["graph", "problem", "budget", *OUTCOME]
    for graph in bench.graphs():
        for factor in FACTORS if bench.wanted(graph.stem) else []:
            yield [graph.stem, "mmr", f"{factor}x", *outcome(bench.solve(graph, "mmr", f"{factor}x", 60))]
            budget = bench.solve(graph, "msr", f"{factor}x", 60, "--algorithm", "lmg-all")["objective"]
            yield [graph.stem, "bsr", budget, *outcome(bench.solve(graph, "bsr", budget, 300, "--gap", "1%"))]


def reductions(bench: Bench) -> Rows:
    yield ["problem", "file", "status", "value", "seconds"]
    sources = [("k-median", "k-median"), ("k-center", "k-median"), ("set-cover", "set-cover")]
    for problem, folder in [*sources, ("subset-sum", "subset-sum")]:
        for file in sorted((bench.data / folder).glob("*")):
            if bench.wanted(f"{problem} {file.name}") and not file.name.startswith("scp4"):
                start = time.monotonic()
                result = bench.run("reduce", problem, file, "--solve", "--time-limit", min(45, bench.most_seconds))
                yield [problem, file.name, result["status"], result["value"], time.monotonic() - start]


def schemes(bench: Bench) -> Rows:
    yield ["algorithm", "versions", "width", "epsilon", "gap", "seconds"]
    cases = [(n, 1, 0.1) for n in (1000, 3000, 10000, 30000)] + [(1000, 1, e) for e in (0.01, 0.001)]
    cases += [(n, 2, 0.1) for n in (60, 200, 600)] + [(60, 2, e) for e in (0.01, 0.001)]
    for versions, width, epsilon in cases + [(60, 3, 0.1), (200, 3, 0.1), (60, 4, 0.1)]:
        algorithm = "fptas" if width == 1 else "dp-btw"
        shape = ["tree", versions] if width == 1 else ["partial-k-tree", versions, "--width", width]
        graph = bench.generate(*shape)
        result = bench.solve(graph, "msr", "1.5x", 60, "--algorithm", algorithm, "--epsilon", epsilon, heap="4g")
        yield [algorithm, versions, width, str(epsilon), worst_gap(result), result["seconds"]]


def scale(bench: Bench) -> Rows:
    yield ["versions", "problem", "budget", *OUTCOME]
    for versions in (30000, 300000):
        graph = bench.generate("history", versions)
        for problem, budget in (("msr", "1.5x"), ("bmr", 2000)):
            result = bench.solve(graph, problem, budget, versions * 11 / 30000, heap="4g")
            yield [versions, problem, budget, *outcome(result)]


SUITES: dict[str, Callable[[Bench], Rows]] = {
    suite.__name__.replace("_", "-"): suite
    for suite in (speed, optima, msr, bmr, mmr_bsr, reductions, schemes, scale)
}


def cell(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.3f}" if value < 1 else f"{value:.1f}"
    return "-" if value is None else f"{value:,}" if isinstance(value, int) else str(value).replace("|", "\\|")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="a folder of graphs, or one laid out as docs/suites.md says")
    parser.add_argument("suites", nargs="*", metavar="SUITE", help=f"{', '.join(SUITES)}; default all")
    parser.add_argument("--only", default="", metavar="REGEX", help="the graphs or files to run")
    parser.add_argument("--most-seconds", type=float, default=math.inf, help="a cap on each time limit")
    options = parser.parse_args()
    if not options.data.is_dir():
        parser.error(f"{options.data} is not a folder")
    for name in set(options.suites) - set(SUITES):
        parser.error(f"unknown suite {name}")
    with tempfile.TemporaryDirectory() as scratch:
        for name in options.suites or SUITES:
            print(f"\n## {name}\n")
            for number, row in enumerate(SUITES[name](Bench(options, Path(scratch)))):
                print("| " + " | ".join(map(cell, row)) + " |", flush=True)
                if number == 0:
                    print("|" + "---|" * len(row))


if __name__ == "__main__":
    main()
