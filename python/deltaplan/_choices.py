"""Where a reduction's ``draw`` gets its numbers."""
from __future__ import annotations

import builtins
import operator
from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")


class Discarded(BaseException):
    """Ends a draw that gives no instance. A user's ``except Exception`` lets it pass."""


class Choices:
    """The tester records these choices, and shrinks a failure by drawing again with fewer and lower ones."""

    def __init__(self, choose: Callable[[int, int], int]) -> None:
        self._choose = choose

    def between(self, low: int, high: int) -> int:
        """A whole number from ``low`` to ``high``, both included. It shrinks towards ``low``."""
        low, high = operator.index(low), operator.index(high)
        if not -2**62 < low <= high < 2**62:
            raise ValueError(f"cannot choose from {low} to {high}: the range is empty, or beyond 2**62.")
        return self._choose(low, high)

    def flip(self) -> bool:
        """True or False. It shrinks towards False."""
        return self.between(0, 1) == 1

    def list(self, least: int, most: int, item: Callable[[], T]) -> builtins.list[T]:
        """A list of a length from ``least`` to ``most``."""
        return [item() for _ in range(self.between(least, most))]

    def assume(self, condition: object) -> None:
        """Discards this draw unless the condition holds."""
        if not condition:
            raise Discarded
