"""Write algorithms for deltaplan in Python, and call it from Python. See docs/python.md."""
from ._benchmark import Benchmark, benchmark
from ._calls import Experiment, adversary, audit, compare, read_experiment, solve, verify
from ._command import DeltaplanError, run
from ._protocol import Arc, Instance, serve
from ._records import Records

__all__ = [
    "Arc", "Benchmark", "DeltaplanError", "Experiment", "Instance", "Records",
    "adversary", "audit", "benchmark", "compare", "read_experiment", "run", "serve", "solve", "verify",
]
