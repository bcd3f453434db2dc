"""Relaxations and reported bounds."""
from fractions import Fraction

import networkx as nx
import pytest

import deltaplan

pytestmark = pytest.mark.filterwarnings("ignore:Inconclusive")


def path():
    graph = nx.DiGraph()
    graph.add_nodes_from([30, 20, 10], size=10)
    graph.add_edges_from([(30, 20), (20, 10)], storage=2, retrieval=4)
    return graph


def half_the_cheapest(instance):
    cheapest = [min(arc.storage for arc in instance.arcs if arc.target == v) for v in instance.versions]
    return deltaplan.Bound(Fraction(sum(cheapest), 2))


def boast(instance):
    return deltaplan.Bound(30.0, {version: 0 for version in instance.versions})


def test_the_solution_names_the_graphs_nodes():
    found = deltaplan.relax(path(), "msr", 18, "flow")
    assert (found["value"], found["exact"]) == (8, True)
    assert {(arc["from"], arc["version"]): arc["share"] for arc in found["solution"]} == {
        (None, 30): 1, (None, 20): 0.5, (30, 20): 0.5, (20, 10): 1}


def test_a_functions_bound_is_only_claimed():
    result = deltaplan.solve(path(), "bmr", 8, boast)
    assert (result["status"], result["objective"], result["claimedBound"]) == ("feasible", 30, 30)
    assert deltaplan.audit(boast, "bmr", instances=20)[0]["verdict"] == "violated"


@pytest.mark.parametrize("bound", [half_the_cheapest, "labels"])
def test_a_gap_is_the_optimum_over_the_bound(bound):
    found = deltaplan.adversary(gap_of=bound, problem="bmr", versions=3, evaluations=300, target=1.5)
    optimum = deltaplan.solve(found["witness"].graph, algorithm="brute-force")["objective"]
    assert found["ratio"] == pytest.approx(optimum / found["value"]) and found["ratio"] >= 1.5
