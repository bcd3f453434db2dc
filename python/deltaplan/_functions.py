"""Hands a function of this process to deltaplan: it is pickled, and a new Python serves it."""
from __future__ import annotations

import pickle
import sys
from pathlib import Path

from ._command import DeltaplanError
from ._protocol import Function, answer, claim_stdout

_LOADER = """\
import pickle, sys
with open(__file__ + ".pickle", "rb") as file:
    sys.path[:], function = pickle.load(file)
from deltaplan._functions import serve_pickled
serve_pickled(function)
"""


def quoted(word: str) -> str:
    """One word of a command or of a list of labels, as deltaplan splits them."""
    return "'" + word.replace("'", "'\"'\"'") + "'"


def name_of(function: Function) -> str:
    return str(getattr(function, "__name__", type(function).__name__))


def as_algorithm(function: Function, script: Path) -> str:
    """Writes a script that serves the function, and returns the algorithm's name."""
    Path(f"{script}.pickle").write_bytes(pickle.dumps((sys.path, _pickled(function))))
    script.write_text(_LOADER, encoding="ascii")
    return f"serve:{quoted(sys.executable)} {quoted(str(script))}"


def serve_pickled(function: bytes) -> None:
    out = claim_stdout()  # The function's module may print as it is imported.
    answer(pickle.loads(function), out)


def _pickled(function: Function) -> bytes:
    try:
        from cloudpickle import dumps
    except ImportError:
        name = getattr(function, "__qualname__", "")
        if function.__module__ == "__main__" or "<" in name:
            raise DeltaplanError(
                f"{name_of(function)} cannot be imported by another Python. Install cloudpickle, "
                "or move it to the top level of a module.") from None
        return pickle.dumps(function)
    return bytes(dumps(function))
