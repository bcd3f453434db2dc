"""A function keeps its fingerprint in a fresh interpreter, and loses it when anything that it uses changes."""
import os
import subprocess
import sys
from pathlib import Path

import pytest

SOURCE = """
import abc, collections, enum, functools, re, typing
from dataclasses import dataclass, field
from random import shuffle

T = typing.TypeVar("T")
Pair = collections.namedtuple("Pair", "version source")
SUMS = {"msr", "bsr", "other", frozenset({"a", "b", "c"}), frozenset({"a", "b", "d"})}
PATTERN = re.compile("m.r")

class Kind(enum.Enum):
    WHOLE = 10
    DELTA = 11

class Base(abc.ABC, typing.Generic[T]):
    @property
    def cost(self):
        return 12

    @staticmethod
    def make():
        return 13

@dataclass(frozen=True)
class Choice(Base):
    name: str
    source: int = 14
    tags: frozenset = frozenset({"x", "y", "z"})
    more: tuple = field(default_factory=lambda: (15,))

class Node:
    def __init__(self, name):
        self.name, self.near = name, set()

NODES = {Node(name) for name in "pqrst"}
for node in NODES:
    node.near |= NODES
CHOICES = {Choice("u"), Choice("v"), Choice("w"), Pair("u", 16), Pair("v", 0), Kind.WHOLE, Kind.DELTA}
versions = object()

def helper(depth, step=17, *, last=18):
    return helper(depth - 1) if depth else [19 for _ in SUMS]

def making(limit):
    def mine(instance, scale):
        shuffle(instance.versions)
        return instance.problem in {"msr", "bsr", "mmr"}, helper(limit), CHOICES, NODES, PATTERN
    return mine

function = functools.partial(making(20), scale=21)
"""
CHANGES = [(str(number), "99") for number in range(10, 22)] + [
    ('"other"', '"another"'), ('"d"', '"e"'), ('"mmr"', '"bmr"'), ("m.r", "b.r"), ("pqrst", "pqrsu"),
    ("depth - 1", "depth + 1"), ("import shuffle", "import choice as shuffle")]
SCRIPT = """
import sys
from deltaplan._fingerprint import fingerprint
from deltaplan._functions import pickled_function
for source in sys.argv[2:]:
    exec(compile(source, sys.argv[1], "exec"))
    first = fingerprint(function)
    pickled_function(function)
    assert fingerprint(function) == first
    print(first)
"""


def fingerprints(seed, *sources):
    """As a kernel with this hash seed runs them, under a file name of its own."""
    env = {**os.environ, "PYTHONHASHSEED": str(seed), "PYTHONPATH": str(Path(__file__).resolve().parents[1])}
    return subprocess.check_output(
        [sys.executable, "-c", SCRIPT, f"kernel-{seed}.py", *sources], env=env, text=True).split()


@pytest.fixture(scope="module")
def original():
    return fingerprints(1, SOURCE)[0]


@pytest.mark.parametrize("seed", [2, 3, 4])
def test_a_fresh_interpreter_agrees_wherever_the_code_stands(original, seed):
    assert fingerprints(seed, SOURCE, "\n# A comment.\n" + SOURCE + "versions = 5") == [original] * 2


def test_each_change_counts(original):
    changed = fingerprints(1, *(SOURCE.replace(old, new) for old, new in CHANGES))
    assert len({original, *changed}) == len(CHANGES) + 1
