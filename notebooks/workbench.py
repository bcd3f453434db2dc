"""What the notebooks share: a call to deltaplan, and a folder to work in."""

import json
import os
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
_SCRATCH = tempfile.TemporaryDirectory(prefix="deltaplan-notebook")


def start() -> None:
    """Moves to a temporary folder that has copies of the examples, so the clone stays clean."""
    for folder in ("instances", "reductions"):
        shutil.copytree(ROOT / folder, Path(_SCRATCH.name, folder), dirs_exist_ok=True)
    os.chdir(_SCRATCH.name)


def deltaplan(*words: object, exits: int = 0, **options: object) -> dict[str, Any]:
    """Runs a command and returns its JSON: time_limit=5 is --time-limit=5, solve=True is --solve."""
    flags = [
        "--" + name.replace("_", "-") + ("" if value is True else f"={value}")
        for name, value in options.items()
    ]
    command = [str(ROOT / "deltaplan"), *map(str, words), *flags, "--json"]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
    if done.returncode != exits:
        raise RuntimeError(f"exit code {done.returncode}, not {exits}: {done.stderr}")
    return dict(json.loads(done.stdout))
