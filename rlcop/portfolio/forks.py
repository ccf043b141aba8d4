"""Copies of this process that work on tasks. A copy has the problem already, and starts in a millisecond."""

from collections.abc import Callable
from typing import Generic, TypeVar

from rlcop_core.process import Child, Died, fork, ready

Task = TypeVar("Task")
Reply = TypeVar("Reply")


class Forks(Generic[Task, Reply]):
    def __init__(self, work: Callable[[Task], Reply]) -> None:
        self.work = work
        self.idle: list[Child] = []
        self.busy: dict[Child, Task] = {}

    def start(self, task: Task) -> None:
        child = self.idle.pop() if self.idle else fork(self.work)
        self.busy[child] = task
        child.send("__call__", task)

    def next(self) -> tuple[Task, Reply | Died]:
        """Waits for a task to end."""
        child = ready(self.busy)[0]
        try:
            reply = child.receive()
        except Died as death:
            return self.busy.pop(child), death
        self.idle.append(child)
        return self.busy.pop(child), reply

    def stop_busy(self) -> None:
        while self.busy:
            child, _ = self.busy.popitem()
            child.stop()

    def close(self) -> None:
        self.stop_busy()
        while self.idle:
            self.idle.pop().stop()
