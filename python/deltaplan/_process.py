"""Runs the launcher, shows what the user's algorithms print, and leaves no process behind."""
from __future__ import annotations

import os
import signal
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from contextlib import suppress

_PRINTED = "| "  # How deltaplan starts a line that a program or a plug-in printed.
_ANNOUNCED = ("Picked up ", "NOTE: Picked up ")  # How a JVM announces options from the environment.
_SECONDS_TO_END = 5


def execute(command: Sequence[str]) -> subprocess.CompletedProcess[str]:
    """Waits for the command. An algorithm's prints go to ``sys.stderr`` at once, and not into the result."""
    with tempfile.TemporaryFile() as out:
        # In a session of its own, all that it starts can be ended together. It ends by itself if we die.
        process = subprocess.Popen(
            command, stdin=subprocess.DEVNULL, stdout=out, stderr=subprocess.PIPE, encoding="utf-8", errors="replace",
            start_new_session=True, env={**os.environ, "DELTAPLAN_CALLER": str(os.getpid())})
        with process:
            try:
                messages = _relay(process)
                process.wait()
            finally:
                if process.returncode is None or process.returncode < 0:
                    _end(process)
        out.seek(0)
        return subprocess.CompletedProcess(command, process.returncode, out.read().decode(errors="replace"), messages)


def _relay(process: subprocess.Popen[str]) -> str:
    """Passes the prints on, and returns deltaplan's own messages."""
    messages = []
    for line in process.stderr or ():
        if line.startswith(_PRINTED):
            print(line, end="", file=sys.stderr, flush=True)
        elif not line.startswith(_ANNOUNCED):
            messages.append(line)
    return "".join(messages)


def _end(process: subprocess.Popen[str]) -> None:
    """Asks deltaplan to stop as on Ctrl-C, and then kills whatever is left."""
    try:
        process.terminate()
        with suppress(subprocess.TimeoutExpired):
            process.wait(_SECONDS_TO_END)
    finally:
        if sys.platform != "win32":
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(process.pid, signal.SIGKILL)
