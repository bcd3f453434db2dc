#!/usr/bin/env python3
"""Prints the tables of docs/gaps.md as Markdown. Run it from the root of a checkout.

    examples/gap_tables.py quick     each model's LP gap and time on the quick cases
    examples/gap_tables.py search    searches for the worst gaps, and writes their witnesses to docs/gaps
    examples/gap_tables.py worst     checks those witnesses, and lists them
"""
import json
import subprocess
import sys
import tempfile
from fractions import Fraction
from pathlib import Path
from typing import Any

MODELS = {("msr", "bsr"): ("paper", "grouped", "flow"), ("mmr", "bmr"): ("labels", "flow", "layered")}
WITNESSES = Path("docs/gaps")


def deltaplan(*words: object) -> Any:
    """The command's JSON, or None if it has none, as for a model that is too large."""
    done = subprocess.run(["./deltaplan", *map(str, words), "--json"], capture_output=True, text=True)
    if not done.stdout and "too large" not in done.stderr:
        sys.exit(done.stderr)
    return json.loads(done.stdout or "null")


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def cell(graph: Path, model: str, optimum: int) -> str:
    relaxed = deltaplan("relax", graph, "--model", model, "--time-limit", 10)
    if relaxed is None or relaxed["value"] is None:
        return "too large" if relaxed is None else "no end" if "time limit" in relaxed["message"] else "failed"
    gap = f"{optimum / relaxed['value']:,.3f}" if relaxed["value"] > 0 else "∞"
    return f"{gap}{'' if relaxed['exact'] else '†'} ({relaxed['seconds']:.2f} s)"


def quick() -> None:
    cases = deltaplan("benchmark", "list", "--set", "quick")["cases"]
    with tempfile.TemporaryDirectory() as folder:
        graph = Path(folder, "graph.csv")
        for problems, models in MODELS.items():
            row("case", *(f"`{model}`" for model in models))
            print("|---|" + "--:|" * len(models))
            for case in cases:
                if case["problem"] in problems:
                    deltaplan("benchmark", "get", case["name"], "--out", graph)
                    row(case["name"], *(cell(graph, model, case["bound"]) for model in models))
            print()


def search() -> None:
    WITNESSES.mkdir(exist_ok=True)
    for problems, models in MODELS.items():
        for model in models:
            for problem in problems:
                deltaplan(
                    "adversary", "--gap-of", model, "--problem", problem, "--max-cost", 1000,
                    "--time-limit", 20, "--out", WITNESSES / f"{model}-{problem}.csv")
    for picture in [*WITNESSES.glob("*.pdf"), *WITNESSES.glob("*.tex")]:
        picture.unlink()
    worst()


def worst() -> None:
    row("model", "problem", "gap", "optimum", "LP value", "witness")
    print("|---|---|--:|--:|--:|---|")
    for found in deltaplan("verify", WITNESSES)["witnesses"]:
        if not found["valid"]:
            sys.exit(f"{found['witness']}: {found['message']}")
        name = Path(found["witness"]).stem
        gap = "unbounded" if found["unbounded"] else f"{int(1000 * Fraction(found['fraction'])) / 1000:,.3f}"
        row(f"`{found['gapOf']}`", found["problem"].upper(), gap, f"{found['optimum']:,}", f"{found['value']:,.6g}",
            f"[graph](gaps/{name}.csv), [picture](gaps/{name}-plans.svg)")


if __name__ == "__main__":
    tables = {"quick": quick, "search": search, "worst": worst}
    if len(sys.argv) != 2 or sys.argv[1] not in tables:
        sys.exit(__doc__)
    tables[sys.argv[1]]()
