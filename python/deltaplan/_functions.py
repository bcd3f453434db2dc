"""Hands a function of this process to deltaplan: it is pickled, and a new Python serves it."""
from __future__ import annotations

import io
import pickle
import re
import sys
from pathlib import Path
from types import FunctionType
from typing import Any

from ._command import DeltaplanError
from ._protocol import Function, answer, claim_streams, in_pool_worker

_LOADER = """\
import pickle, sys
with open(__file__ + ".pickle", "rb") as file:
    sys.path[:], function = pickle.load(file)
from deltaplan._functions import serve_pickled
serve_pickled(function, globals())
"""


def quoted(word: str) -> str:
    """One word of a command or of a list of labels, as deltaplan splits them."""
    return "'" + word.replace("'", "'\"'\"'") + "'"


def name_of(function: Function) -> str:
    return str(getattr(function, "__name__", type(function).__name__))


def as_algorithm(function: Function, script: Path) -> str:
    """Writes a script that serves the function, and returns the algorithm's name."""
    # Its prints are shown under the script's name. Without ".py", that name can hide no module.
    script.with_suffix("").mkdir(exist_ok=True)
    script = script.with_suffix("") / (re.sub(r"\W", "", name_of(function), flags=re.ASCII)[:60] or "function")
    Path(f"{script}.pickle").write_bytes(pickle.dumps((sys.path, pickled_function(function))))
    script.write_text(_LOADER, encoding="ascii")
    return f"serve:{quoted(sys.executable)} {quoted(str(script))}"


def serve_pickled(pickled: bytes, main: dict[str, Any]) -> None:
    """Serves the function. The script's globals get what it uses of the caller's main script or notebook.

    A process pool sends a function by its name, and each process that it spawns runs this again to find it.
    """
    streams = None if in_pool_worker() else claim_streams()  # The function's module may print as it is imported.
    function, definitions = pickle.loads(pickled)
    main.update(definitions)
    if streams is not None:
        answer(function, streams)


def pickled_function(function: Function) -> bytes:
    try:
        import cloudpickle
    except ImportError:
        name = getattr(function, "__qualname__", "")
        if function.__module__ == "__main__" or "<" in name:
            raise DeltaplanError(
                f"{name_of(function)} cannot be imported by another Python. Install cloudpickle, "
                "or move it to the top level of a module.") from None
        return pickle.dumps((function, {}))
    definitions: dict[str, object] = {}

    class Collector(cloudpickle.CloudPickler):  # type: ignore[misc]
        def reducer_override(self, value: object) -> object:
            if isinstance(value, (FunctionType, type)) and value.__module__ == "__main__":
                name = value.__qualname__
                if vars(sys.modules["__main__"]).get(name) is value:
                    definitions[name] = value
            return super().reducer_override(value)

    Collector(io.BytesIO()).dump(function)
    return bytes(cloudpickle.dumps((function, definitions)))
