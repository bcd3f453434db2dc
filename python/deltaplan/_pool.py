"""Keeps the JVM of a small call for the next one. Each JVM serves one call at a time."""
from __future__ import annotations

import atexit
import os
import re
import subprocess
import sys
import time
from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import closing, suppress
from typing import NamedTuple

from ._process import Jvm

_SMALL_CALLS = (
    "algorithms", "compare", "decompose", "export", "frontier", "generate", "info", "optima", "reduce", "relax",
    "solve", "verify")
# The user's own code may leave state or processes behind, and a kept JVM's stdin holds our requests.
_NEEDS_OWN_JVM = re.compile(r"^--plugin|(exec|serve):|/dev/stdin|/fd/\d", re.IGNORECASE)
_INHERITED = re.compile(rb"^(?:Umask|Uid|Gid|Groups|Cpus_allowed):.*", re.MULTILINE)
_IDLE_SECONDS = 60  # A JVM ends by itself after twice as long.


class _Kept(NamedTuple):
    jvm: Jvm
    setting: object
    since: float


_idle: deque[_Kept] = deque()  # Its append and pop are atomic, so there is no lock for a fork to copy.
_parents: list[_Kept] = []


def execute(command: Sequence[str]) -> subprocess.CompletedProcess[str]:
    """Runs the launcher with some words, or has a kept JVM do the same."""
    launcher, name, *words = command
    if name not in _SMALL_CALLS or any(map(_NEEDS_OWN_JVM.search, words)):
        with closing(Jvm(command)) as jvm:
            jvm.end_input()
            return jvm.result()
    setting = _setting(launcher)
    jvm = _take(setting) or Jvm([launcher, "--call-loop"])
    try:
        jvm.send([name, *words])
        done = jvm.result()
    except BaseException:
        jvm.close()
        raise
    if jvm.running():
        _idle.append(_Kept(jvm, setting, time.monotonic()))
    else:
        jvm.close()
    return done


def close() -> None:
    """Ends the JVMs that are kept for later calls. The next call starts a new one."""
    for kept in _drain():
        kept.jvm.close()


def _drain() -> Iterator[_Kept]:
    with suppress(IndexError):
        while True:
            yield _idle.pop()


def _take(setting: object) -> Jvm | None:
    for kept in _drain():
        if kept.setting == setting and time.monotonic() - kept.since < _IDLE_SECONDS and kept.jvm.running():
            return kept.jvm
        kept.jvm.close()
    return None


def _setting(launcher: str) -> object:
    """What a new JVM would inherit from this process. A kept one serves only while that is the same."""
    try:
        folder = os.getcwd(), os.stat(".").st_ino
    except OSError:
        return object()
    status = b""
    with suppress(OSError), open("/proc/self/status", "rb") as file:
        status = file.read()
    return launcher, folder, dict(os.environ), _INHERITED.findall(status)


def _leave_to_parent() -> None:
    """A forked child must neither use its parent's JVMs nor end them."""
    _parents.extend(_drain())


atexit.register(close)
if sys.platform != "win32":
    os.register_at_fork(after_in_child=_leave_to_parent)
