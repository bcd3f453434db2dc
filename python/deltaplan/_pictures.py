"""What a notebook shows as a picture."""
from __future__ import annotations

import warnings
from collections.abc import Callable
from dataclasses import dataclass, field

from ._command import DeltaplanError
from ._plans import COSTS
from ._records import Record, Records


@dataclass(frozen=True)
class Picture:
    """A graph with up to two plans. ``explanation`` says where two differ, and ``plans`` has their costs."""

    svg: str = field(repr=False)
    explanation: list[str]
    plans: Records

    def _repr_svg_(self) -> str:
        return self.svg


class PlanRecords(Records):
    """A plan's records. Its picture is drawn only when a notebook shows it."""

    _costs: Record
    _draw: Callable[[Records], Picture] | None = None

    def drawn_by(self, draw: Callable[[Records], Picture], result: Record) -> PlanRecords:
        self._draw = draw
        self._costs = {key: result[key] for key in COSTS}
        return self

    def _repr_svg_(self) -> str | None:
        if self._draw is None:
            return None
        try:
            picture = self._draw(self)
            if any(picture.plans[0][key] != cost for key, cost in self._costs.items()):
                raise DeltaplanError("the graph or the plan has changed since it was solved.")
        except DeltaplanError as error:
            warnings.warn(f"The plan has no picture: {error}", stacklevel=2)
            return None
        return picture.svg

    def __reduce__(self) -> tuple[type[Records], tuple[list[Record]]]:
        """A copy or a pickle is the records alone, without the graph."""
        return Records, (list(self),)


def labels(results: list[Record]) -> list[str]:
    """Each result's algorithm, with its number if that does not tell two apart."""
    names = [str(result.get("algorithm") or "plan") for result in results]
    return [f"{name} {i}" if names.count(name) > 1 else name for i, name in enumerate(names, start=1)]


def problem(results: list[Record]) -> Record:
    """The options for the one problem that the results name, if there is one."""
    named = {(str(each["problem"]), str(each["budget"])) for each in results if {"problem", "budget"} <= each.keys()}
    return dict(zip(("problem", "budget"), named.pop())) if len(named) == 1 else {}
