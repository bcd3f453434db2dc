"""A problem that the graph poses, a run that starts from a plan, and its trace."""
import csv
from pathlib import Path

import networkx as nx
import pytest

import deltaplan

INSTANCES = Path(__file__).resolve().parents[2] / "instances"


def whole(instance):
    return {version: 0 for version in instance.versions}


@pytest.fixture
def graph():
    graph = nx.DiGraph(problem="bmr", budget=7)
    graph.add_nodes_from([(2, {"size": 100}), ((1, 2), {"size": 110}), (1, {"size": 120})])
    graph.add_edge(2, (1, 2), storage=20, retrieval=7)
    graph.add_edge((1, 2), 1, storage=30, retrieval=9)
    return graph


def test_a_header_poses_the_problem():
    trap = INSTANCES / "lmg-trap.txt"
    result = deltaplan.solve(trap)
    assert (result["problem"], result["budget"], result["objective"]) == ("msr", 2000999, 999)
    assert deltaplan.verify(trap, plan=result)["valid"]
    assert deltaplan.compare(trap, algorithms="lmg")[0]["ratio"] == 1000
    with pytest.raises(deltaplan.DeltaplanError, match="no budget for bmr"):
        deltaplan.solve(trap, "bmr")


def test_a_run_keeps_a_start_that_it_cannot_beat(graph, tmp_path):
    first = deltaplan.solve(graph, out=tmp_path / "plan.json")
    assert first["objective"] == 100 + 20 + 120
    for start in (first, tmp_path / "plan.json"):
        again = deltaplan.solve(graph, algorithm=whole, start=start)
        assert (again["plan"], again["planBy"]) == (first["plan"], "start")
    with pytest.raises(deltaplan.DeltaplanError, match="1 over the budget of 6"):
        deltaplan.solve(graph, budget=6, start=first)


def test_a_trace_comes_as_records_and_as_a_file(graph, tmp_path):
    assert [(row["objective"], row["method"]) for row in deltaplan.solve(graph, algorithm=whole, trace=True)["trace"]] \
        == [(330, "whole")]
    trace = deltaplan.solve(graph, trace=tmp_path / "t.csv", plot=tmp_path / "t.svg")["trace"]
    assert (trace[-1]["objective"], trace[-1]["lowerBound"]) == (240, 240)
    with (tmp_path / "t.csv").open() as file:
        assert [int(row["objective"]) for row in csv.DictReader(file)] == list(trace.frame()["objective"])
    assert "lower bound" in (tmp_path / "t.svg").read_text()


def test_an_experiment_has_traces(tmp_path):
    spec = tmp_path / "spec.yaml"
    spec.write_text(f"instances: '{INSTANCES}/lmg-trap.txt'\nproblems: msr\nbudgets: 2000999\nalgorithms: auto\n")
    deltaplan.run("experiment", "run", spec, dir=tmp_path / "results")
    traces = deltaplan.read_experiment(spec, tmp_path / "results").traces
    assert traces[0]["objective"] > traces[-1]["objective"] == traces[-1]["lowerBound"] == 999
