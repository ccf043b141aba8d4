"""Worker processes on this machine.

The standard pools cannot say which task killed a worker, and they rerun the user's script in each.
"""

from collections.abc import Callable, Iterable, Iterator

from rlcop_core import Executor, Lost, Resources
from rlcop_core.executor import Result, Task


class Processes(Executor):
    """One process for each worker, on this machine."""

    def map(
        self, job: Callable[[Task], Result], tasks: Iterable[Task], resources: Resources
    ) -> Iterator[tuple[Task, Result | Lost]]:
        from rlcop_plugins.executors.worker import run_on_workers  # one problem does without

        return run_on_workers(job, iter(tasks), resources)
