"""Runs the launcher, shows what the user's algorithms print, and leaves no process behind."""
from __future__ import annotations

import json
import os
import signal
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

_PRINTED = "| "  # How deltaplan starts a line that a program or a plug-in printed.
_ANNOUNCED = ("Picked up ", "NOTE: Picked up ")  # How a JVM announces options from the environment.
_SECONDS_TO_END = 5


class Jvm:
    """A running deltaplan. It reads lines of JSON, and marks what it says to us on stderr with a NUL."""

    def __init__(self, command: Sequence[str]) -> None:
        self._code: int | None = None
        self._messages: list[str] = []
        self._out = tempfile.TemporaryFile(buffering=0)
        # In a session of its own, all that it starts can be ended together. It ends by itself if we die.
        self._process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=self._out, stderr=subprocess.PIPE, encoding="utf-8",
            errors="replace", start_new_session=True, env={**os.environ, "DELTAPLAN_CALLER": str(os.getpid())})

    def running(self) -> bool:
        return self._process.poll() is None

    def send(self, value: object) -> None:
        """If deltaplan has ended, ``result`` says why."""
        assert self._process.stdin
        with suppress(OSError):
            self._process.stdin.write(json.dumps(value) + "\n")
            self._process.stdin.flush()

    def end_input(self) -> None:
        assert self._process.stdin
        with suppress(OSError):
            self._process.stdin.close()

    def question(self) -> Any:
        """The next thing that a command asks, or None at its end. An algorithm's prints go to ``sys.stderr``."""
        while self._code is None:
            assert self._process.stderr
            line = self._process.stderr.readline()
            text, _, marked = line.partition("\0")
            if text.startswith(_PRINTED):
                print(text, end="", file=sys.stderr, flush=True)
            elif text and not text.startswith(_ANNOUNCED):
                self._messages.append(text)
            if marked.startswith("ask "):
                return json.loads(marked.removeprefix("ask "))
            if marked.startswith("exit "):
                self._code = int(marked.removeprefix("exit "))
            elif not line:
                self._code = self._process.wait()
        return None

    def result(self) -> subprocess.CompletedProcess[str]:
        """Waits for a command to end. The messages are deltaplan's own."""
        while self._code is None:
            self.question()
        code, messages = self._code, self._messages
        self._code, self._messages = None, []
        self._out.seek(0)
        out = self._out.read().decode(errors="replace")
        self._out.seek(0)  # deltaplan shares this position.
        self._out.truncate()
        return subprocess.CompletedProcess(self._process.args, code, out, "".join(messages))

    def close(self) -> None:
        """Asks deltaplan to stop as on Ctrl-C, unless it has ended, and then kills whatever is left."""
        with self._out, self._process as process:
            self.end_input()
            if process.returncode is not None and process.returncode >= 0:
                return
            try:
                process.terminate()
                with suppress(subprocess.TimeoutExpired):
                    process.wait(_SECONDS_TO_END)
            finally:
                if sys.platform == "win32":
                    process.kill()
                else:
                    with suppress(ProcessLookupError, PermissionError):
                        os.killpg(process.pid, signal.SIGKILL)
