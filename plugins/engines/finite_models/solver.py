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
from typing import Any

import pycryptosat

from rlcop_core.process import Died, spawn


class InProcess:
    seconds = 0.0  # of CPU time, outside this thread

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


class InChild:
    def __init__(self) -> None:
        self.child = spawn(pycryptosat.Solver)
        self.seconds = 0.0

    def call(self, method: str, *arguments: Any, **options: Any) -> Any:
        self.child.send(method, *arguments, **options)
        try:
            reply = self.child.receive()
        except Died:
            raise MemoryError("the SAT solver's process has ended") from None
        self.seconds = self.child.seconds
        return reply


Solver = InProcess | InChild


@contextmanager
def sat_solver() -> Iterator[Solver]:
    if thread_count() == 1 or signal.getsignal(signal.SIGINT) is signal.SIG_IGN:
        yield InProcess()
        return
    solver = InChild()
    try:
        yield solver
    finally:
        solver.child.stop()


def thread_count() -> int:
    """A library's own threads count too, such as those of NumPy."""
    try:
        return len(os.listdir("/proc/self/task"))
    except OSError:
        return threading.active_count() + ("numpy" in sys.modules)
