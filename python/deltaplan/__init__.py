"""Write algorithms for deltaplan in Python, and call it from Python. See docs/python.md."""
from ._benchmark import Benchmark, benchmark
from ._calls import Experiment, adversary, audit, compare, draw, family, read_experiment, solve, verify
from ._command import DeltaplanError, run
from ._family import Family
from ._pictures import Picture
from ._protocol import Arc, Instance, serve, solves
from ._records import Records
from ._witness import Witness

__all__ = [
    "Arc", "Benchmark", "DeltaplanError", "Experiment", "Family", "Instance", "Picture", "Records", "Witness",
    "adversary", "audit", "benchmark", "compare", "draw", "family", "read_experiment", "run", "serve",
    "solve", "solves", "verify",
]
