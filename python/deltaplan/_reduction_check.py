"""Has deltaplan test a reduction, whose functions run in this process."""
from __future__ import annotations

import io
from contextlib import closing
from typing import TYPE_CHECKING, Any

from . import _graphs
from ._choices import Choices
from ._command import command, result_of
from ._process import Jvm
from ._records import Record, Records
from ._reduction import Reduction, Respondent

if TYPE_CHECKING:
    import networkx


class _Explained(dict[str, Any]):
    def __repr__(self) -> str:
        return "\n".join(self["explanation"])


class ReductionReport(_Explained):
    """The keys of the JSON of ``check-reduction``. It prints as the verdict, its basis and the failures."""

    def __init__(self, record: Record, reduction: Reduction) -> None:
        super().__init__(record, failures=[ReductionFailure(each, reduction) for each in record["failures"]])

    @property
    def passed(self) -> bool:
        return bool(self["verdict"] == "passed")

    def __bool__(self) -> bool:
        """So that ``assert report`` cannot pass on a failure."""
        return self.passed


class ReductionFailure(_Explained):
    """A shrunk failure, which prints as a counterexample. Its attributes call the reduction's functions again."""

    def __init__(self, record: Record, reduction: Reduction) -> None:
        super().__init__(record)
        self._reduction = reduction
        if record["plan"]:
            nodes = {name: node for node, name in _graphs.write(self.graph, io.StringIO()).items()}
            self["plan"] = Records({key: nodes.get(name, name) for key, name in row.items()} for row in record["plan"])

    @property
    def source(self) -> Any:
        """The source instance. If ``draw`` was what failed, this raises its exception."""
        choices = iter(self["choices"])
        return self._reduction.draw(Choices(lambda low, high: min(high, low + next(choices, 0))))

    @property
    def graph(self) -> networkx.Graph:
        return self._reduction.encode(self.source)


def check_reduction(reduction: Reduction, **options: object) -> ReductionReport:
    """Tests a reduction's claims on small source instances. Options: ``instances``, ``seed``, ``time_limit``, ``out``.

    A broken claim and an exception in one of the functions are results, in the report's ``failures``.
    """
    if not isinstance(reduction, Reduction):
        raise TypeError("check_reduction takes a deltaplan.Reduction. For ours, use run('check-reduction', NAME).")
    with closing(Jvm(command(["check-reduction", "--of-caller"], options))) as jvm:
        Respondent(reduction, jvm).serve()
        [found] = result_of(jvm.result())["reductions"]
    return ReductionReport(found, reduction)
