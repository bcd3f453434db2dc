from __future__ import annotations

import math

import networkx

import deltaplan


def whole(instance: deltaplan.Instance) -> dict[int, int]:
    return {version: 0 for version in instance.versions}


def has_few_deltas(instance: deltaplan.Instance) -> bool:
    return len(instance.arcs) - len(instance.versions) <= 2


def test_a_pair_is_refuted_by_a_relaxed_plan() -> None:
    [found] = deltaplan.audit(whole, "msr", "(1, ln(n) + 1)", unweighted=True, triangle=True, instances=100)
    witness = found["witness"]
    assert found["verdict"] == "violated" and witness["result"]["status"] == "relaxed"
    sizes = [size for _, size in witness.graph.nodes(data="size")]
    assert sum(sizes) > (math.log(len(sizes)) + 1) * witness["budget"]


def test_a_test_of_membership_holds_the_ratio_below_three() -> None:
    found = deltaplan.adversary(whole, "bmr", triangle=True, member=has_few_deltas, evaluations=1500)
    assert found["deltas"] == 2 and 2.9 < found["ratio"] < 3


def test_a_shape_keeps_its_nodes_and_an_unbounded_ratio_is_infinite() -> None:
    shape = networkx.DiGraph()
    shape.add_nodes_from([(1, 2), "b"], size=1)
    shape.add_edge((1, 2), "b", storage=1, retrieval=1)
    found = deltaplan.adversary(whole, "bmr", shape_of=shape, min_cost=0, evaluations=2000)
    assert found["ratio"] == math.inf and list(found["witness"].graph.edges) == [((1, 2), "b")]


def test_a_family_is_found_for_a_function() -> None:
    found = deltaplan.family(whole, "bmr", triangle=True, single_weight=True, evaluations=2000)
    assert (found["verdict"], found["degreeInVersions"], found["coefficient"]) == ("grows", 1, 1)
