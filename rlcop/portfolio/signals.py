"""Turns SIGINT, SIGTERM and SIGXCPU into an exception that carries a status."""

import signal
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from rlcop.logic.status import Status

if TYPE_CHECKING:
    from rlcop.portfolio.result import Result

STATUSES = {signal.SIGINT: Status.GAVE_UP, signal.SIGTERM: Status.TIMEOUT, signal.SIGXCPU: Status.TIMEOUT}


class Interrupted(BaseException):
    """`result` is that of the problem that was being searched in this process, if any."""

    def __init__(self, number: int) -> None:
        self.signal = signal.Signals(number)
        self.status = STATUSES[self.signal]
        self.reason = f"stopped by {self.signal.name}"
        self.result: Result | None = None


@contextmanager
def interruptible() -> Iterator[None]:
    def interrupt(number: int, frame: object) -> None:
        for other in STATUSES:  # SIGXCPU repeats, and Ctrl-C gets pressed twice
            signal.signal(other, signal.SIG_IGN)
        raise Interrupted(number)

    before = {number: signal.signal(number, interrupt) for number in STATUSES}
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
