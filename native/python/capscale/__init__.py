"""Multicommodity capacitated network design, with a proven lower bound and a verified design.

problem = capscale.read("network.json")
result = problem.solve(time_limit=10)
result.status, result.upper_bound, result.plan["design"]
"""

from ._core import (
    InputError,
    ScaledArc,
    SolverError,
    __version__,
    change_options,
    formats,
    generator_options,
    methods,
    relaxations,
    run_options,
)
from .comparison import Comparison
from .interruption import Interrupted, interrupted_result
from .labels import Arc, Node
from .problem import Problem, Verdict
from .result import Result
from .sources import Inspection, generate, inspect, read

__all__ = [
    "Arc",
    "Comparison",
    "InputError",
    "Inspection",
    "Interrupted",
    "Node",
    "Problem",
    "Result",
    "ScaledArc",
    "SolverError",
    "Verdict",
    "__version__",
    "change_options",
    "formats",
    "generate",
    "generator_options",
    "inspect",
    "interrupted_result",
    "methods",
    "read",
    "relaxations",
    "run_options",
]
