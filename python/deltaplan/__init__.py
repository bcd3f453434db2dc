"""Write algorithms for deltaplan in Python, and call it from Python. See docs/python.md."""
from ._benchmark import Benchmark, benchmark
from ._calls import Experiment, adversary, audit, compare, draw, family, optima, read_experiment, relax, solve, verify
from ._choices import Choices
from ._command import DeltaplanError, run
from ._family import Family
from ._pictures import Picture
from ._pool import close
from ._protocol import Arc, Bound, Instance, serve, solves
from ._records import Records
from ._reduction import Reduction, subsets
from ._reduction_check import ReductionFailure, ReductionReport, check_reduction
from ._witness import Witness

__all__ = [
    "Arc", "Benchmark", "Bound", "Choices", "DeltaplanError", "Experiment", "Family", "Instance", "Picture",
    "Records", "Reduction", "ReductionFailure", "ReductionReport", "Witness",
    "adversary", "audit", "benchmark", "check_reduction", "close", "compare", "draw", "family", "optima",
    "read_experiment", "relax", "run", "serve", "solve", "solves", "subsets", "verify",
]
