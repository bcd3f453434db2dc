"""The package against the real deltaplan, with optima worked out here or by networkx."""
import json
import os
import re
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest

import deltaplan


def whole(instance):
    print("this must not reach the answer")
    return {version: 0 for version in instance.versions}


@pytest.fixture
def graph():
    graph = nx.DiGraph()
    graph.add_nodes_from([("#a, b", {"size": 100}), ((1, 2), {"size": 110.0, "weight": 3}), (0, {"size": 120})])
    graph.add_edge("#a, b", (1, 2), storage=20, retrieval=7)
    graph.add_edge((1, 2), 0, storage=30, retrieval=9)
    graph.add_edge(0, "#a, b", storage=95, retrieval=1)
    return graph


def test_the_least_storage_is_networkx_s_arborescence(graph):
    rooted = graph.copy()
    rooted.add_edges_from(("root", node, {"storage": size}) for node, size in graph.nodes(data="size"))
    tree = nx.minimum_spanning_arborescence(rooted, attr="storage")
    result = deltaplan.solve(graph, "bmr", 1000)
    assert (result["status"], result["storage"]) == ("optimal", tree.size("storage"))
    assert {(entry["from"] or "root", entry["version"]) for entry in result["plan"]} == set(tree.edges)
    assert result["sumRetrieval"] == 3 * 7 + 16


def test_verify_checks_a_result_and_its_proof(graph):
    result = deltaplan.solve(graph, "bmr", 10, proof=Path("p.gz"))
    checked = deltaplan.verify(graph, "bmr", 10, result, proof="p.gz")
    assert (checked["status"], checked["lowerBound"], result["certifiedBound"]) == ("optimal", 235, 235)
    assert "needs 'sum'" in deltaplan.verify(graph, "msr", 300, proof="p.gz")["message"]


def test_an_undirected_edge_is_a_delta_each_way():
    graph = nx.Graph([("large", "small", {"storage": 1, "retrieval": 1})])
    nx.set_node_attributes(graph, {"large": 50, "small": 10}, "size")
    assert deltaplan.solve(graph, "bmr", 1, "mp")["storage"] == 11


def test_functions_are_compared_under_their_labels(graph):
    def broken(instance):
        raise ValueError("no idea")

    algorithms = {"it's whole, ε=0": whole, "arcs": lambda instance: instance.arcs[:3], "broken": broken}
    frame = deltaplan.compare(graph, "bmr", [0, "1e3"], algorithms).frame().set_index(["label", "budgetAs"])
    assert frame.ratio["it's whole, ε=0"].to_dict() == {"0": 1, "1e3": 330 / 150}
    assert frame.storage["arcs"].tolist() == [330, 330]
    assert frame.algorithm["broken", "0"] == "broken"
    assert "ValueError: no idea" in frame.message["broken", "1e3"]


@pytest.mark.parametrize("prefix", ["serve", "exec"])
def test_three_lines_are_an_algorithm(graph, tmp_path, prefix):
    (tmp_path / "mine.py").write_text(
        "import deltaplan\ndef whole(instance): return {v: 0 for v in instance.versions}\ndeltaplan.serve(whole)\n")
    assert deltaplan.solve(graph, "bmr", 0, f'{prefix}:"{sys.executable}" mine.py')["storage"] == 330


def test_a_refuted_claim_comes_with_a_graph_that_shows_it():
    [verdict] = deltaplan.audit(whole, "bmr", claim=2, unweighted=True)
    assert (verdict["algorithm"], verdict["verdict"], verdict["conclusive"]) == ("whole", "violated", True)
    [again] = deltaplan.compare(verdict["counterexample"], "bmr", verdict["budget"], whole)
    assert again["objective"] > 2 * again["reference"]


def test_a_short_search_warns():
    with pytest.warns(UserWarning, match="Inconclusive"):
        found = deltaplan.adversary(whole, "bmr", evaluations=20, versions=3)
    assert found["ratio"] > 1 and not found["conclusive"]


def test_an_experiment_is_read_without_writing(tmp_path):
    spec = {"instances": {"generate": "tree", "versions": 5}, "problems": "msr", "budgets": "2x",
            "algorithms": ["lmg", "brute-force"]}
    (tmp_path / "spec.yaml").write_text(json.dumps(spec))
    deltaplan.run("experiment", "run", "spec.yaml", dir="results")
    before = sorted((tmp_path / "results").rglob("*"))
    experiment = deltaplan.read_experiment("spec.yaml", tmp_path / "results")
    assert (experiment.done, experiment.stale) == (2, 0)
    assert experiment.runs.frame().ratioTo.tolist() == ["optimum", "optimum"]
    assert sorted((tmp_path / "results").rglob("*")) == before


def test_an_infeasible_problem_is_a_result_and_bad_input_an_error(graph, monkeypatch):
    assert deltaplan.solve(graph, "msr", 149)["status"] == "infeasible"
    with pytest.raises(deltaplan.DeltaplanError, match="-missing.csv"):
        deltaplan.solve("-missing.csv", "msr", 1)
    monkeypatch.setenv("DELTAPLAN", "./nowhere")
    with pytest.raises(deltaplan.DeltaplanError, match="nowhere"):
        deltaplan.run("algorithms")


@pytest.mark.parametrize("size", [None, 1.5, -1, float("nan"), float("inf"), "large"])
def test_a_bad_cost_names_its_node(graph, size):
    graph.nodes[1, 2]["size"] = size
    with pytest.raises(deltaplan.DeltaplanError, match=r"node \(1, 2\).*size"):
        deltaplan.solve(graph, "msr", 1)


def test_a_frame_rounds_no_cost():
    assert deltaplan.Records([{"storage": 2**60 + 1}, {"storage": None}]).frame().storage[0] == 2**60 + 1


def test_it_needs_only_the_standard_library(tmp_path):
    (tmp_path / "graph.txt").write_text("0 1 5 0\n")
    (tmp_path / "mine.py").write_text("print('loading')\ndef whole(instance): return {1: 0}\n")
    script = """if True:
        import deltaplan, mine
        assert deltaplan.solve("graph.txt", "bmr", 0, mine.whole)["storage"] == 5
        deltaplan.solve("graph.txt", "bmr", 0, lambda instance: None)"""
    home = os.path.dirname(os.path.dirname(deltaplan.__file__))
    done = subprocess.run([sys.executable, "-S", "-c", script], env={**os.environ, "PYTHONPATH": home},
                          capture_output=True, text=True)
    assert "<lambda> cannot be imported by another Python. Install cloudpickle" in done.stderr


def test_the_manual_s_examples_run():
    root = Path(__file__).resolve().parents[2]
    pages = [(root / f"docs/{name}.md").read_text(encoding="utf-8") for name in ("python", "optima")]
    blocks = re.findall(r"```python\n(.*?)```", "".join(pages), re.S)
    printed = [subprocess.check_output([sys.executable, "-c", block], cwd=root, input="", text=True)
               for block in blocks]
    assert "whole" in printed[0]
    assert any("{'version': 'tuesday', 'from': 'monday'}" in text for text in printed)
