"""What long work says as it goes: a bar in a terminal or a notebook, and a line now and then in a log."""

import logging
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import find_spec
from typing import Any

log = logging.getLogger("rlcop")

SECONDS_BETWEEN_LINES = 10.0


def progress(
    total: int | None, label: str | None = None, done: int = 0, hidden: bool = False, unit: str = "problem"
) -> Any:
    """A context, with an `update()` for each unit that is done."""
    if not (_in_notebook() or sys.stderr.isatty()):
        return Heartbeat(label or "working", total, done, unit)
    from tqdm import tqdm

    options: dict[str, Any] = {"desc": label, "total": total, "initial": done, "unit": unit, "leave": False}
    if not _in_notebook():
        return tqdm(disable=hidden, **options)
    if find_spec("ipywidgets") is None:
        return tqdm(file=sys.stdout, **options)  # a notebook shows standard error as a fault
    from tqdm import notebook

    return notebook.tqdm(**options)


class Heartbeat:
    """Logs from a thread of its own, since one step may take long."""

    def __init__(self, label: str, total: int | None = None, done: int = 0, unit: str = "") -> None:
        self.label, self.total, self.done, self.unit = label, total, done, unit
        self.ended = threading.Event()
        self.thread = threading.Thread(target=self._beat, daemon=True)

    def __enter__(self) -> "Heartbeat":
        self.thread.start()
        return self

    def __exit__(self, *error: object) -> None:
        self.ended.set()
        self.thread.join()

    def update(self) -> None:
        self.done += 1

    def _beat(self) -> None:
        began = time.monotonic()
        while not self.ended.wait(SECONDS_BETWEEN_LINES):
            of_total = "" if self.total is None else f" of {self.total:,}"
            count = f"{self.done:,}{of_total} {self.unit}s, " if self.unit else ""
            log.info("%s: %s%.0f s so far", self.label, count, time.monotonic() - began)


@contextmanager
def each_warning_once() -> Iterator[None]:
    """Two warnings are the same if their texts are, or the `cause` that they were logged with."""
    given = set()

    def is_new(record: logging.LogRecord) -> bool:
        if record.levelno != logging.WARNING:
            return True
        cause = getattr(record, "cause", record.getMessage())
        new = cause not in given
        given.add(cause)
        return new

    log.addFilter(is_new)
    try:
        yield
    finally:
        log.removeFilter(is_new)


def _in_notebook() -> bool:
    return "IPython" in sys.modules and hasattr(sys.modules["IPython"].get_ipython(), "kernel")
