"""Tells an experiment which of the user's modules a program has loaded, so that an edit makes its results stale."""
from __future__ import annotations

import hashlib
import os
import sys
import sysconfig
from contextlib import suppress
from functools import cache
from pathlib import Path

_LISTING = os.environ.get("DELTAPLAN_MODULES")
_seen: set[str] = set()


def report() -> None:
    """Adds the modules that are new since the last call to the experiment's list, if there is one."""
    if not _LISTING:
        return
    # Asking a lazy module for an attribute would load it.
    files = {object.__getattribute__(module, "__dict__").get("__file__")
             for module in list(sys.modules.values()) if issubclass(type(module), type(sys))}
    new = sorted(file for file in files - _seen if isinstance(file, str))
    _seen.update(new)
    for file in (Path(name).absolute() for name in new if is_users(name)):
        with suppress(OSError), open(_LISTING, "ab") as out:  # A module in a zip file cannot be read.
            out.write(hashlib.sha256(file.read_bytes()).hexdigest().encode() + b"  " + bytes(file) + b"\n")


def is_users(file: str) -> bool:
    """Whether a file belongs neither to Python, nor to an installed package, nor to this one."""
    return all(_libraries().isdisjoint(path.parents) and {"site-packages", "dist-packages"}.isdisjoint(path.parts)
               for path in (Path(os.path.abspath(file)), Path(file).resolve()))


@cache
def _libraries() -> frozenset[Path]:
    python = Path(sysconfig.get_path("stdlib")), Path(sys.base_prefix, "DLLs")
    return frozenset(folder.resolve() for folder in (*python, Path(__file__).parent))
