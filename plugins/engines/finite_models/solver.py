"""The SAT solver, kept from swallowing a Ctrl-C.

While it solves, pycryptosat has its own handler for SIGINT, which tells nobody. With one thread, the signal
can be held back until the call is over. Any other thread would take it, so then the solver gets a process.
"""

import os
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, Protocol

import pycryptosat


class Solver(Protocol):
    seconds: float  # of CPU time, outside this thread

    def call(self, method: str, *arguments: Any, **options: Any) -> Any: ...


class Here:
    seconds = 0.0

    def __init__(self) -> None:
        self.solver = pycryptosat.Solver()

    def call(self, method: str, *arguments: Any, **options: Any) -> Any:
        if method != "solve":
            return getattr(self.solver, method)(*arguments, **options)
        blocked = signal.pthread_sigmask(signal.SIG_BLOCK, ())
        try:
            signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
            return self.solver.solve(*arguments, **options)
        finally:
            signal.siginterrupt(signal.SIGINT, True)  # the solver restores the handler without its flags
            signal.pthread_sigmask(signal.SIG_SETMASK, blocked)


@contextmanager
def sat_solver() -> Iterator[Solver]:
    if _threads() == 1 or signal.getsignal(signal.SIGINT) is signal.SIG_IGN:
        yield Here()
        return
    from rlcop_plugins.engines.finite_models.apart import solver_apart  # slow to import

    with solver_apart() as solver:
        yield solver


def _threads() -> int:
    """A library's own threads count too, such as those of NumPy."""
    try:
        return len(os.listdir("/proc/self/task"))
    except OSError:
        return threading.active_count() + ("numpy" in sys.modules)
