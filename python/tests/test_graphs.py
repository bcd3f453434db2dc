"""A networkx graph means what its file does, and plans hold the user's names."""
import json
import warnings
from pathlib import Path

import networkx as nx
import pytest

import deltaplan

CASES = Path(__file__).resolve().parents[2] / "src/test/resources/cases"
PLAN = {"plan": [{"version": "1", "from": None}, {"version": "2", "from": "1"}]}


@pytest.fixture
def graph():
    graph = nx.DiGraph()
    graph.add_nodes_from([(2, {"size": 1100}), (1, {"size": 1000})])
    graph.add_edge(1, 2, storage=120, retrieval=150)
    graph.add_edge(2, 1, storage=20, retrieval=25)
    return graph


def saved(folder, result):
    (folder / "plan.json").write_text(json.dumps(result))
    return folder / "plan.json"


def with_costs(retrieval):
    return {"format": 1, "storage": 1120, "sumRetrieval": retrieval, "maxRetrieval": retrieval, **PLAN}


@pytest.mark.filterwarnings("error")
def test_a_plan_names_nodes_as_a_dict_and_as_a_file(graph, tmp_path):
    as_nodes = {"plan": [{"version": 1, "from": None}, {"version": 2, "from": 1}]}
    assert deltaplan.verify(graph, "msr", 1120, as_nodes)["objective"] == 150
    assert deltaplan.verify(graph, "msr", 1120, saved(tmp_path, PLAN))["objective"] == 150
    assert deltaplan.verify(graph, "msr", 1120, saved(tmp_path, with_costs(150)))["objective"] == 150


@pytest.mark.filterwarnings("error")
def test_a_written_plan_serves_the_graph_s_file_too(graph, tmp_path):
    result = deltaplan.solve(graph, "msr", 1120, out=tmp_path / "plan.json")
    assert result["plan"] == [{"version": 2, "from": None}, {"version": 1, "from": 2}]
    assert json.loads((tmp_path / "plan.json").read_text())["plan"][1] == {"version": "1", "from": "2"}
    nx.write_graphml(graph, tmp_path / "graph.graphml")
    for way in graph, tmp_path / "graph.graphml":
        assert deltaplan.verify(way, "msr", 1120, tmp_path / "plan.json")["objective"] == 25


def test_a_file_with_positions_is_never_misread_in_silence(graph, tmp_path):
    old = saved(tmp_path, with_costs(25))
    for way in graph, nx.relabel_nodes(graph, {1: "a", 2: "b"}):
        with pytest.warns(UserWarning, match="positions"):
            assert deltaplan.verify(way, "msr", 1120, old)["objective"] == 25
    nx.write_graphml(graph, tmp_path / "graph.graphml")
    with pytest.warns(UserWarning, match="records other costs"):
        deltaplan.verify(tmp_path / "graph.graphml", "msr", 1120, old)
    with pytest.raises(deltaplan.DeltaplanError, match="neither"):
        deltaplan.verify(graph, "msr", 1120, with_costs(77))


@pytest.mark.parametrize("name, optimum, ignored", [
    ("weight-default", 750, 0), ("nx-root-weight", 750, 0), ("gephi-storage", 150, 1), ("unknown-attr", 150, 2)])
def test_a_file_and_its_graph_agree_and_both_warn(name, optimum, ignored):
    file = CASES / f"{name}.graphml"
    for way in file, nx.read_graphml(file):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            assert deltaplan.solve(way, "msr", 1120, "brute-force")["objective"] == optimum
        assert ["ignoring the attribute" in str(each.message) for each in caught] == [True] * ignored


@pytest.mark.filterwarnings("error")
def test_any_node_will_do_and_so_will_any_unused_attribute():
    nodes = [1, "1", "1'", "", " ", "a+b%", "\x07\udc80", (1, 2), "Łódź"]
    graph = nx.MultiDiGraph()
    graph.add_nodes_from(nodes, size="7", retrieval=2, note="\x00<" * 10**6, blob=object(), name="same")
    graph.nodes[1][3, 4] = [10**5000]
    result = deltaplan.solve(graph, "msr", 63, "min-storage")
    assert ([entry["version"] for entry in result["plan"]], result["objective"]) == (nodes, 18)
    assert deltaplan.verify(graph, "msr", 63, result)["valid"]


def test_a_name_attribute_names_the_version_in_a_file(graph, tmp_path):
    nx.set_node_attributes(graph, {1: "monday", 2: "tuesday"}, "name")
    result = deltaplan.solve(graph, "msr", 1120, out=tmp_path / "out.json")
    assert result["plan"][1] == {"version": 1, "from": 2}
    assert json.loads((tmp_path / "out.json").read_text())["plan"][1] == {"version": "monday", "from": "tuesday"}
    assert deltaplan.verify(graph, "msr", 1120, saved(tmp_path, PLAN))["objective"] == 150


def test_other_costs_get_one_warning_though_the_file_s_nodes_are_renamed(graph, tmp_path):
    nx.set_node_attributes(graph, {1: "a", 2: "b"}, "name")
    plan = saved(tmp_path, {"storage": 7, "plan": [{"version": "1", "from": None}, {"version": "2", "from": "1"}]})
    with pytest.warns(UserWarning, match=r"records other costs \(storage 7\)") as caught:
        assert deltaplan.verify(graph, "msr", 1120, plan)["objective"] == 150
    assert len(caught) == 1
