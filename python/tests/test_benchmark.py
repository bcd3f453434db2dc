"""On the trap for mp, whose sizes are 1, 2 and 3,998, and whose optimum is 4."""
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import deltaplan

LIBRARY = Path(__file__).resolve().parents[2] / "instances" / "library"


def whole(instance):
    return {version: 0 for version in instance.versions}


def storing(parents):
    return lambda instance: parents


def test_a_function_is_scored_and_run_again_only_once_it_changes(tmp_path):
    def scored(parents):
        return deltaplan.benchmark({"mine": storing(parents)}, "mp-trap", tmp_path / "my results").runs[0]

    first = scored({1: 0, 2: 0, 3: 0})
    assert (first["label"], first["ratio"], first["ratioTo"]) == ("mine", 4001 / 4, "optimum")
    assert scored({1: 0, 2: 0, 3: 0}) == first
    assert scored({1: 0, 2: 0, 3: 2})["ratio"] == 1


def test_a_record_is_kept_even_without_a_folder(tmp_path):
    shutil.copy(LIBRARY / "graphs.csv", tmp_path)
    header = (LIBRARY / "cases.csv").read_text().splitlines()[0]
    (tmp_path / "cases.csv").write_text(header + "\nmp-trap/bmr/1,quick,mp-trap,bmr,1,5000,1,false,0,,,\n")
    with pytest.warns(UserWarning, match="New record: whole has a plan of 4,001"):
        found = deltaplan.benchmark(whole, library=tmp_path)
    kept = Path(found.records[0]["file"])
    assert kept.is_file() and found.scores[0]["matched"] == 1
    shutil.rmtree(kept.parents[1])


def test_a_fresh_interpreter_goes_on_from_the_results(tmp_path):
    (tmp_path / "job.py").write_text("""
from dataclasses import dataclass
import deltaplan

@dataclass
class Choice:
    version: int
    source: int = 0

def mine(instance):
    choices = map(Choice, instance.versions)
    return None if instance.problem in {"msr", "bsr", "mmr"} else {c.version: c.source for c in choices}

found = deltaplan.benchmark(mine, "mp-trap", dir="results")
print(found.done, found.stale, found.runs[0]["id"], found.runs[0]["seconds"])
""")
    first, second = (
        subprocess.check_output(
            [sys.executable, "job.py"], text=True,
            env={**os.environ, "PYTHONHASHSEED": seed, "PYTHONPATH": str(Path(deltaplan.__file__).parents[1])})
        for seed in "12")
    assert first == second and first.startswith("1 0 ")
