"""The tester calls a reduction's functions in this process."""
import itertools
import runpy
from dataclasses import replace
from pathlib import Path

import pytest

import deltaplan

EXAMPLE = runpy.run_path(str(Path(__file__).parents[2] / "examples" / "vertex_cover.py"))["VERTEX_COVER"]


def check(instances=40, **changes):
    return deltaplan.check_reduction(replace(EXAMPLE, **changes), instances=instances)


def test_the_example_passes():
    report = check()
    assert report and report["optima"] == 40 and report["factorPlans"] > 0


def test_a_failure_has_the_caller_s_objects():
    report = check(decode=lambda source, plan: {vertex for vertex in source if plan[vertex] is None})
    [failure] = report["failures"]
    assert not report and failure["kind"] == "not-a-solution" and "nodes [0, 1], edges [(0, 1)]" in str(failure)
    assert list(failure.source.edges) == [(0, 1)] and {"version": (0, 1), "from": None} in failure["plan"]
    assert failure["plan"] in [each["plan"] for each in deltaplan.optima(failure.graph)["plans"]]
    assert "<svg" in deltaplan.draw(failure.graph, failure["plan"]).svg


@pytest.mark.parametrize("function", ["candidates", "value", "encode", "decode", "optimum"])
def test_an_exception_comes_with_its_instance(function):
    def broken(source, *rest):
        if len(source) > 2:
            raise KeyError("three")
        return getattr(EXAMPLE, function)(source, *rest)

    [failure] = check(10, **{function: broken})["failures"]
    assert failure["expected"] == f"a result from {function}" and failure["description"] == "nodes [0, 1, 2], edges []"
    assert "KeyError: 'three' (test_reductions.py, line" in failure["found"]


def test_a_draw_may_discard_and_retry():
    def draw(choices):
        while not choices.flip():
            pass
        source = EXAMPLE.draw(choices)
        choices.assume(source.edges)
        return source

    report = check(10, draw=draw, optimum=lambda source, best: 0)
    assert report["discarded"] > 0 and [len(each.source) for each in report["failures"]] == [2]


def test_bad_claims_and_results_are_named():
    with pytest.raises(deltaplan.DeltaplanError, match="'round' names no class"):
        check(assumptions="round")
    assert "must return a graph" in str(check(3, encode=lambda source: None))
    assert "not 0.5" in str(check(3, value=lambda source, cover: 0.5))
    with pytest.warns(UserWarning, match="too large"):
        assert check(1, candidates=lambda source: itertools.repeat(()))["verdict"] == "inconclusive"
