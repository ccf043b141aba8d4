"""The clock of a session, which stands still while the client is silent."""

import time
from collections.abc import Iterator
from contextlib import contextmanager


class Stopwatch:
    def __init__(self, seconds: float) -> None:
        self.seconds = seconds
        self.restart()

    def restart(self) -> None:
        self.began = time.monotonic()

    def left(self) -> float:
        return self.began + self.seconds - time.monotonic()

    def expired(self) -> bool:
        return self.left() <= 0

    @contextmanager
    def paused(self) -> Iterator[None]:
        since = time.monotonic()
        yield
        self.began += time.monotonic() - since


class Overtime:
    """Once the time is up, the text is still scanned for a while, to reach the next check-sat."""

    def __init__(self, stopwatch: Stopwatch) -> None:
        self.stopwatch = stopwatch

    def expired(self) -> bool:
        return -self.stopwatch.left() > 1 + self.stopwatch.seconds / 10
