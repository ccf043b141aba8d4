"""Worker processes on this machine.

The standard pools cannot say which task killed a worker, and they rerun the user's script in each.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import TYPE_CHECKING

from rlcop_core import Executor, Lost, Resources
from rlcop_core.executor import Result, Task

if TYPE_CHECKING:
    from rlcop_plugins.executors.worker import Worker


class Processes(Executor):
    """One process for each worker, on this machine."""

    def map(
        self, job: Callable[[Task], Result], tasks: Iterable[Task], resources: Resources
    ) -> Iterator[tuple[Task, Result | Lost]]:
        import pickle

        from rlcop_core.process import ready
        from rlcop_plugins.executors.worker import Worker

        packed = pickle.dumps(job)
        todo = iter(tasks)
        workers: list[Worker] = []
        busy: dict[Worker, Task] = {}
        try:
            first = list(islice(todo, resources.workers))
            workers.extend(Worker(packed, resources.memory_mb) for _ in first)
            for worker, task in zip(workers, first, strict=True):
                worker.send(task)
                busy[worker] = task
            upcoming = list(islice(todo, 1))
            while busy:
                replied = ready(worker.child for worker in busy)
                finished = []
                for worker in [worker for worker in busy if worker.child in replied]:
                    finished.append((busy.pop(worker), worker.receive()))
                    # The worker gets its next task before the caller sees its last result.
                    for task in upcoming:
                        worker.send(task)
                        busy[worker] = task
                    upcoming = list(islice(todo, 1))
                yield from finished
        finally:
            for worker in workers:
                worker.child.stop()
