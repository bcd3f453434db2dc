"""A hash of what a function does, which is the same in every interpreter that defines it alike.

A pickle's bytes will not serve. They hold a random id for each class, the order in which a set happens to lie, and
the file and line of each piece of code, and a notebook's kernel makes up new file names each time.
"""
from __future__ import annotations

import copyreg
import dis
import hashlib
import io
import pickle
import sys
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from types import BuiltinMethodType, CellType, CodeType, FunctionType, MethodType
from typing import Any, TypeVar

_ATOMS = (type(None), type(...), bool, int, float, complex, str, bytes, bytearray)
_VALUES = (tuple, frozenset, CodeType)  # Whether two equal ones are the same object is chance.
_CODE = (
    "co_code", "co_consts", "co_names", "co_varnames", "co_freevars", "co_cellvars", "co_argcount",
    "co_posonlyargcount", "co_kwonlyargcount", "co_flags", "co_exceptiontable")
# What Python adds to a class, some of it only once the class is used. A dataclass's doc may hold addresses.
_BOOKKEEPING = {
    "__dict__", "__weakref__", "__doc__", "__annotations__", "__slotnames__", "__firstlineno__", "_abc_impl"}
_TOKENS_TO_SORT_BY = 200


def fingerprint(function: object) -> str:
    """Covers all that is pickled with the function: its code, and the values, functions and classes that it uses."""
    digest = hashlib.sha256()
    for token in _Walk().tokens(function):
        digest.update(token)
    return digest.hexdigest()


class _Walk:
    """Takes objects apart as the pickler does, but in a fixed order."""

    def __init__(self) -> None:
        self._pickler: Any = None
        with suppress(ImportError):
            import cloudpickle
            self._pickler = cloudpickle.CloudPickler(io.BytesIO())

    def tokens(self, root: object, sorting: int = 0) -> Iterator[bytes]:
        """``sorting`` counts the sets that are being put in order. Less is looked at for that, so that it ends."""
        seen: dict[int, tuple[int, object]] = {}  # It keeps each object, so that no id is used twice.
        waiting = [root]
        while waiting:
            value = waiting.pop()
            if type(value) in _ATOMS:
                yield pickle.dumps(value, 4)
            elif id(value) in seen:
                yield b"seen %d." % seen[id(value)][0]
            else:
                if type(value) not in _VALUES:
                    seen[id(value)] = len(seen), value
                parts = self._parts(value, sorting)
                yield f"{type(value).__name__} {len(parts)}.".encode()
                waiting.extend(reversed(parts))

    def _parts(self, value: Any, sorting: int) -> list[object]:
        if sorting > 1 and type(value) not in _VALUES:
            return []
        if type(value) in (tuple, list):
            return list(value)
        if type(value) is dict:
            return list(value.items())
        if isinstance(value, (set, frozenset)):
            items = sorted(value, key=lambda item: list(islice(self.tokens(item, sorting + 1), _TOKENS_TO_SORT_BY)))
            return [*items, type(value), getattr(value, "__dict__", None)]
        if isinstance(value, CodeType):
            return [getattr(value, name, None) for name in _CODE]
        if isinstance(value, CellType):
            with suppress(ValueError):  # It may be empty.
                return [value.cell_contents]
            return []
        if isinstance(value, (FunctionType, type)):
            name: list[object] = [value.__module__, value.__qualname__]
            return name if sorting or self._is_imported(value) else name + _definition(value)
        if isinstance(value, TypeVar) or _is_exported_method(value):
            return [value.__name__, type(getattr(value, "__self__", None))]
        return self._reduced(value)

    def _is_imported(self, value: FunctionType | type) -> bool:
        """Whether only its name is pickled. An edit of its module then makes the results stale."""
        return (self._pickler is None or value.__module__ == "builtins"
                or self._pickler.reducer_override(value) is NotImplemented)

    def _reduced(self, value: Any) -> list[object]:
        reducer = (copyreg if self._pickler is None else self._pickler).dispatch_table.get(type(value))
        recipe = reducer(value) if reducer else value.__reduce_ex__(4)
        if isinstance(recipe, str):
            return [getattr(value, "__module__", None), recipe, getattr(value, "__wrapped__", None)]
        return [list(part) if isinstance(part, Iterator) else part for part in recipe]


def _definition(value: FunctionType | type) -> list[object]:
    if isinstance(value, type):
        members = vars(value)
        return [type(value), value.__bases__, *((name, members[name]) for name in members if name not in _BOOKKEEPING)]
    used = sorted(value.__globals__.keys() & _global_names(value.__code__))
    return [
        value.__code__, value.__defaults__, value.__kwdefaults__, value.__closure__, vars(value),
        *((name, value.__globals__[name]) for name in used)]


def _global_names(code: CodeType) -> set[str]:
    own = {step.argval for step in dis.get_instructions(code) if step.opname in ("LOAD_GLOBAL", "LOAD_NAME")}
    return own.union(*(_global_names(inner) for inner in code.co_consts if isinstance(inner, CodeType)))


def _is_exported_method(value: object) -> bool:
    """Whether it is like ``random.shuffle``: a library's function, and a method of an object that is new each time."""
    if not isinstance(value, (MethodType, BuiltinMethodType)):
        return False
    module = type(value.__self__).__module__
    return module != "__main__" and getattr(sys.modules.get(module), value.__name__, None) is value
