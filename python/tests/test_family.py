from __future__ import annotations

from pathlib import Path

import pytest

import deltaplan

FAMILIES = Path(__file__).parents[2] / "instances" / "families"


def whole(instance: deltaplan.Instance) -> dict[int, int]:
    return {version: 0 for version in instance.weights}


def test_a_function_gets_formulas_and_a_figure_under_its_name() -> None:
    found = deltaplan.family(whole, check=FAMILIES / "mp-trap.yaml")
    assert (found["verdict"], found["objective"], found["reference"]) == ("grows", "4M + 1", "4")
    assert "4M + 1 for whole" in str(found)
    assert ">whole<" in (found._repr_svg_() or "") and "\\textsf{whole}" in (found.latex or "")
    assert found["files"] == [] and len(found["members"]) > 10


def test_out_keeps_the_files_and_another_problem_is_refused(tmp_path: Path) -> None:
    found = deltaplan.family("mp", "bmr", check=FAMILIES / "mp-trap.yaml", out=tmp_path)
    assert sorted(found["files"]) == sorted(map(str, tmp_path.iterdir()))
    with pytest.raises(deltaplan.DeltaplanError, match="poses bmr, not msr"):
        deltaplan.family("lmg", "msr", check=FAMILIES / "mp-trap.yaml")
