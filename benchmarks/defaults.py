#!/usr/bin/env python3
"""Measures what a user gets: all four problems on each graph, with default options and time limit.

MSR and MMR get a multiple of the least storage. BSR and BMR get the retrieval that those reached.
mip-paper, which solves only MSR and BSR, gets the same cases as auto. Each run is one row of a CSV
file, and the summary has one line for each graph. Cases that the file already has are not run again.
"""

from __future__ import annotations

import argparse
import csv
import json
import math
import os
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

Row = dict[str, str]

LAUNCHER = os.environ.get("DELTAPLAN", str(Path(__file__).resolve().parent.parent / "deltaplan"))
COLUMNS = ["graph", "versions", "algorithm", "problem", "budget", "status", "objective", "lowerBound", "seconds"]
SUMMARY = [("auto", problem) for problem in ("msr", "bsr", "mmr", "bmr")] + [("mip-paper", "msr"), ("mip-paper", "bsr")]


def run(*words: object) -> Row:
    command = [LAUNCHER, *map(str, words), "--json"]
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode in (1, 2) or not done.stdout:
        sys.exit(f"{' '.join(command)} failed:\n{done.stderr}")
    return {key: "" if value is None else str(value) for key, value in json.loads(done.stdout).items()}


class Table:
    """The CSV file, which is written again after each run."""

    def __init__(self, file: Path) -> None:
        self.file = file
        self.rows: list[Row] = list(csv.DictReader(file.read_text().splitlines())) if file.exists() else []

    def find(self, graph: str, algorithm: str, problem: str) -> Row | None:
        case = (graph, algorithm, problem)
        return next((row for row in self.rows if (row["graph"], row["algorithm"], row["problem"]) == case), None)

    def solve(self, graph: Path, algorithm: str, problem: str, budget: str) -> Row:
        row = self.find(graph.stem, algorithm, problem)
        if row is None:
            result = run("solve", graph, "--problem", problem, "--budget", budget, "--algorithm", algorithm)
            result.update(graph=graph.stem, versions=run("info", graph)["versions"])
            result.update(seconds=f"{float(result['seconds']):.1f}")
            row = {column: result[column] for column in COLUMNS}
            self.rows.append(row)
            with self.file.open("w", newline="") as out:
                writer = csv.DictWriter(out, COLUMNS, lineterminator="\n")
                writer.writeheader()
                writer.writerows(self.rows)
        return row


def outcome(row: Row | None) -> str:
    """The seconds to a proof, or else the gap, rounded up."""
    if row is None:
        return "not run"
    if row["status"] == "optimal":
        return f"**{row['seconds']} s**"
    if not row["objective"]:
        return "no plan"
    if not int(row["lowerBound"] or 0):
        return "no bound"
    gap = 100 * (Fraction(int(row["objective"]), int(row["lowerBound"])) - 1)
    return f"{math.ceil(100 * gap) / 100:.2f}%" if gap < 100 else f"{math.ceil(gap):,}%"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", type=Path, help="the CSV file")
    parser.add_argument("graphs", nargs="*", type=Path)
    parser.add_argument("--budget", default="1.5x", help="for MSR and MMR (default %(default)s)")
    options = parser.parse_args()
    table = Table(options.table)
    for graph in options.graphs:
        for problem, dual in (("msr", "bsr"), ("mmr", "bmr")):
            reached = table.solve(graph, "auto", problem, options.budget)["objective"]
            table.solve(graph, "auto", dual, reached)
            if problem == "msr":
                table.solve(graph, "mip-paper", problem, options.budget)
                table.solve(graph, "mip-paper", dual, reached)
    print("| graph | versions | MSR | BSR | MMR | BMR | `mip-paper`, MSR | `mip-paper`, BSR |")
    print("|---|" + "--:|" * 7)
    for versions, name in sorted({(int(row["versions"]), row["graph"]) for row in table.rows}):
        cells = [outcome(table.find(name, algorithm, problem)) for algorithm, problem in SUMMARY]
        print("| " + " | ".join([name.replace("|", "\\|"), f"{versions:,}", *cells]) + " |")


if __name__ == "__main__":
    main()
