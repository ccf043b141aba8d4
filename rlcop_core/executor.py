"""The contract of an executor."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import NamedTuple, TypeVar

from rlcop_core.contracts import Component
from rlcop_core.memory import available, grants

Task = TypeVar("Task")
Result = TypeVar("Result")


class Lost(NamedTuple):
    """Stands for the result of a task that killed its worker or ran out of memory."""

    reason: str
    out_of_resources: bool = False


class Resources(NamedTuple):
    """How many workers to use, and how much memory each may take."""

    workers: int = 1
    memory_mb: int | None = None

    @contextmanager
    def enforced(self) -> Iterator[None]:
        """Within it, this process gets a MemoryError once it has taken `memory_mb` more."""
        size = (self.memory_mb or 0) << 20
        grants.add(size)
        try:
            yield
        finally:
            grants.add(-size)

    @staticmethod
    def available() -> int | None:
        """The bytes left under the limit, for a library that cannot recover from passing it."""
        return available()

    def passed(self) -> Lost:
        limit = f"the memory limit of {self.memory_mb} MB" if self.memory_mb else "the memory available"
        return Lost(f"it passed {limit}", out_of_resources=True)


class Executor(Component):
    def map(
        self, job: Callable[[Task], Result], tasks: Iterable[Task], resources: Resources
    ) -> Iterator[tuple[Task, Result | Lost]]:
        """Run `job` on each task, and yield each task with its result in any order.

        `job` may be large, so a worker receives it once. Tasks are drawn only as they are needed.
        An exception from `job` is raised here. Closing the iterator stops the work.
        """
        raise NotImplementedError
