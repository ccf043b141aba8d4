"""rlcop: a first-order theorem prover that learns from its own proof attempts.

Names load on first use, so that a command imports only what it needs.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rlcop.api import check, export, library, load, prove, prove_many, run, start, sweep
    from rlcop.kernel.lines import InvalidProof
    from rlcop.knowledge.problems import Problem
    from rlcop.knowledge.theory import Theory
    from rlcop.logic.status import Status
    from rlcop.portfolio.result import Result
    from rlcop_core import RlcopError
else:

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module 'rlcop' has no attribute {name!r}")
        return getattr(
            import_module("rlcop.knowledge.theory" if name in ("Problem", "Theory") else "rlcop.api"), name
        )


__all__ = [
    "InvalidProof",
    "Problem",
    "Result",
    "RlcopError",
    "Status",
    "Theory",
    "check",
    "export",
    "library",
    "load",
    "prove",
    "prove_many",
    "run",
    "start",
    "sweep",
]
