"""One worker process: the parent's handle on it, and the object that it holds."""

import logging
import pickle
import warnings
from functools import partial
from typing import Any

from rlcop_core import Lost, Resources
from rlcop_core.process import Died, portable, spawn


class Worker:
    def __init__(self, job: bytes, memory_mb: int | None) -> None:
        self.resources = Resources(memory_mb=memory_mb)
        self.make = partial(_Runner, job, self.resources)
        self.child = spawn(self.make)

    def send(self, task: object) -> None:
        if not self.child.idle():
            self.child.stop()
            self.child = spawn(self.make)
        self.child.send("run", task)

    def receive(self) -> Any:
        try:
            value, error, warned = self.child.receive()
        except Died as death:
            return Lost(death.reason, death.of_cpu_limit)
        except MemoryError:
            return self.resources.passed()
        for message in warned:
            logging.getLogger("rlcop").warning("%s", message)
        if error is not None:
            raise error
        return value


class _Runner(logging.Handler):
    """It keeps warnings for the parent, which can give each once however many workers meet it."""

    def __init__(self, packed: bytes, resources: Resources) -> None:
        super().__init__(logging.WARNING)
        self.packed = packed
        self.job: Any = None
        self.warned: dict[str, None] = {}
        logging.getLogger("rlcop.plugins").setLevel(logging.ERROR)  # the parent has named faulty plugins
        logging.lastResort = self
        warnings.showwarning = self.show
        self.limit = resources.enforced()
        self.limit.__enter__()  # for the life of the process

    def emit(self, record: logging.LogRecord) -> None:
        self.warned[self.format(record)] = None

    def show(self, message: Warning | str, *place: Any, **more: Any) -> None:
        self.warned[str(message)] = None

    def run(self, task: object) -> tuple[Any, Exception | None, list[str]]:
        self.warned.clear()
        try:
            self.job = self.job or pickle.loads(self.packed)
            return self.job(task), None, list(self.warned)
        except MemoryError:
            raise
        except Exception as error:
            return None, portable(error), list(self.warned)
