"""Worker processes: how the parent keeps them busy, and the object that each holds."""

import logging
import pickle
import warnings
from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice
from typing import Any

from rlcop_core import Lost, Resources
from rlcop_core.process import Child, Died, portable, ready, spawn


def run_on_workers(job: Callable[..., Any], tasks: Iterator[Any], resources: Resources) -> Iterator[Any]:
    start = partial(spawn, partial(_Runner, pickle.dumps(job), resources))
    busy: dict[Child, Any] = {}
    try:
        for task in islice(tasks, resources.workers):
            busy[start()] = task
        for worker, task in busy.items():
            worker.send("run", task)
        upcoming = list(islice(tasks, 1))
        while busy:
            finished = []
            for worker in ready(busy):
                finished.append((busy[worker], _receive(worker, resources)))
                del busy[worker]
                if not (upcoming and worker.idle()):
                    worker.stop()
                # The worker gets its next task before the caller sees its last result.
                for task in upcoming:
                    worker = worker if worker.idle() else start()
                    busy[worker] = task
                    worker.send("run", task)
                upcoming = list(islice(tasks, 1))
            yield from finished
    finally:
        for worker in busy:
            worker.stop()


def _receive(worker: Child, resources: Resources) -> Any:
    try:
        value, error, warned = worker.receive()
    except Died as death:
        return Lost(death.reason, death.of_cpu_limit)
    except MemoryError:
        return resources.passed()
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
