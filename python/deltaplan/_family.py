"""What was found out about a family of instances."""
from __future__ import annotations

from pathlib import Path
from typing import Any

from ._records import Record, Records


class Family(dict[str, Any]):
    """The keys of the JSON of ``family``. It prints as the statement, and a notebook shows it as the figure.

    ``svg`` is the figure and ``latex`` the statement. Either is None if it was not written.
    """

    def __init__(self, record: Record) -> None:
        super().__init__(record, members=Records(record["members"]))
        self.svg = self._text("-plans.svg")
        self.latex = self._text("-statement.tex")

    def _text(self, ending: str) -> str | None:
        return next((Path(file).read_text(encoding="utf-8") for file in self["files"] if file.endswith(ending)), None)

    def __str__(self) -> str:
        return "\n".join(self["statement"])

    def __repr__(self) -> str:
        return f"<Family for {self['algorithm']} on {self['problem']}: {self['verdict']}, ratio {self['ratio']}>"

    def _repr_svg_(self) -> str | None:
        return self.svg
