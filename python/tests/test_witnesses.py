"""Witnesses and pictures, checked against what the function was really given and against networkx."""
import copy
import json
import pickle
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import pytest

import deltaplan

pytestmark = pytest.mark.filterwarnings("ignore:Inconclusive")


def whole(instance):
    with open("seen.pickle", "ab") as seen:
        pickle.dump(instance, seen)
    return {version: 0 for version in instance.versions}


def seen():
    with open("seen.pickle", "rb") as file:
        while file.peek():
            yield replace(pickle.load(file), seconds=10)


def words(svg):
    return [text.text for text in ElementTree.fromstring(svg).iter("{http://www.w3.org/2000/svg}text")]


@pytest.fixture
def graph():
    graph = nx.DiGraph()
    graph.add_nodes_from([("<a>", {"size": 100}), ((1, 2), {"size": 110, "weight": 3}), (0, {"size": 120})])
    graph.add_edge("<a>", (1, 2), storage=20, retrieval=7)
    graph.add_edge((1, 2), 0, storage=30, retrieval=9)
    return graph


def test_the_adversary_s_witness_is_an_instance_that_the_function_was_given(tmp_path):
    found = deltaplan.adversary(whole, "bmr", evaluations=200, versions=4, seed=7, epsilon="1%")
    witness = found["witness"]
    assert witness.instance in seen()
    assert sum(size for _, size in witness.graph.nodes(data="size")) == found["objective"]
    assert deltaplan.solve(witness.graph, algorithm="brute-force")["objective"] == found["reference"]
    assert deltaplan.verify(witness.graph, plan=witness["reference"])["storage"] == found["reference"]
    assert str(witness).startswith("The plans whole and optimum differ")
    assert {"whole", "optimum"} <= set(words(witness._repr_svg_()))
    assert json.loads(json.dumps(found))["witness"]["result"]["algorithm"] == "whole"
    assert pickle.loads(pickle.dumps(witness)).svg == witness.svg
    assert (witness["files"], [file.name for file in tmp_path.iterdir()]) == ([], ["seen.pickle"])


def test_only_a_violated_claim_has_a_witness():
    violated, passed = deltaplan.audit([whole, "brute-force"], "bmr", claim=2, instances=30, versions=3)
    assert violated["witness"].instance in seen()
    assert all(Path(file).exists() for file in violated["witness"]["files"]) and violated["witness"].svg
    assert passed["witness"] is None


def test_a_search_from_a_graph_gives_back_its_nodes(graph):
    found = deltaplan.adversary(whole, "bmr", start=graph, budget=100, evaluations=1, out=Path("w.csv"))
    assert found["ratio"] >= 330 / 150
    kept = set(found["witness"].graph)
    assert len(kept) > 1 and kept <= set(graph)
    assert {row["version"] for row in found["witness"]["reference"]["plan"]} == kept
    assert Path("w-plans.pdf").read_bytes().startswith(b"%PDF")


def test_two_plans_are_drawn_from_a_result_and_a_file(graph):
    small = deltaplan.solve(graph, "bmr", 16, "mp")
    deltaplan.solve(graph, "bmr", 16, "shortest-paths", out="quick.json")
    picture = deltaplan.draw(graph, small, "quick.json", out="plans.tex")
    assert [(plan["label"], plan["storage"]) for plan in picture.plans] == [("mp", 150), ("shortest-paths", 330)]
    assert {"<a>", "(1, 2)", "BMR: least storage with max retrieval ≤ 16"} <= set(words(picture._repr_svg_()))
    assert picture.explanation[-1].startswith("In all: storage 150 vs 330")
    assert "tikzpicture" in Path("plans.tex").read_text()
    with pytest.raises(deltaplan.DeltaplanError, match="missing from the plan"):
        deltaplan.draw(graph, small["plan"][:2])


def test_a_plan_shows_itself_until_its_graph_changes(graph):
    plan = deltaplan.solve(graph, "bmr", 16, "mp")["plan"]
    assert "storage 150" in words(plan._repr_svg_())
    assert copy.deepcopy(plan) == pickle.loads(pickle.dumps(plan)) == plan
    graph.nodes["<a>"]["size"] = 99
    with pytest.warns(UserWarning, match="has changed"):
        assert plan._repr_svg_() is None
