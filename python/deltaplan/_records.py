"""Tables of results."""
from __future__ import annotations

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pandas

Record = dict[str, Any]


class Records(list[Record]):
    """A list of dicts with the keys of deltaplan's JSON."""

    def frame(self) -> pandas.DataFrame:
        """The same as a pandas frame.

        Beside a missing value pandas turns whole numbers into floats. A column in which that would
        round one keeps them whole.
        """
        import pandas

        frame = pandas.DataFrame(self)
        for key in frame.columns:
            values = [record.get(key) for record in self]
            if frame[key].dtype.kind == "f" and any(isinstance(v, int) and float(v) != v for v in values):
                frame[key] = pandas.array(values, dtype="Int64")
        return frame
