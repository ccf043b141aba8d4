"""Copies of this process that work on tasks. A copy has the problem already, and starts in a millisecond."""

import fcntl
import os
import pickle
import select
import signal
import sys
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import IO, Generic, NamedTuple, TypeVar

from rlcop.portfolio.signals import STATUSES

Task = TypeVar("Task")
Reply = TypeVar("Reply")


class Died(NamedTuple):
    reason: str
    of_cpu_limit: bool


class _Fork(NamedTuple):
    pid: int
    tasks: IO[bytes]
    replies: IO[bytes]
    lifeline: IO[bytes]  # never written to: when it closes, the fork gets SIGIO, which ends it


class Forks(Generic[Task, Reply]):
    def __init__(self, work: Callable[[Task], Reply]) -> None:
        self.work = work
        self.alive: list[_Fork] = []
        self.busy: dict[_Fork, Task] = {}

    def start(self, task: Task) -> None:
        with _undisturbed():
            fork = next((one for one in self.alive if one not in self.busy), None) or self._fork()
            self.busy[fork] = task
        with suppress(BrokenPipeError):  # `next` reports the death
            pickle.dump(task, fork.tasks)

    def next(self) -> tuple[Task, Reply | Died]:
        """Waits for a task to end."""
        watch = select.poll()
        for one in self.busy:
            watch.register(one.replies, select.POLLIN)
        ready = dict(watch.poll())
        fork = next(one for one in self.busy if one.replies.fileno() in ready)
        task = self.busy.pop(fork)
        try:
            return task, pickle.load(fork.replies)
        except (EOFError, pickle.UnpicklingError):
            code = self._stop(fork)
        cause = f"was killed ({signal.strsignal(-code)})" if code < 0 else f"exited with code {code}"
        return task, Died(f"the worker of a slice {cause}", -code == signal.SIGXCPU)

    def stop_busy(self) -> None:
        for fork in list(self.busy):
            self._stop(fork)

    def close(self) -> None:
        with _undisturbed():
            for fork in list(self.alive):
                self._stop(fork)

    @staticmethod
    def portable(error: Exception) -> Exception:
        """An exception that can be sent from a fork."""
        try:
            pickle.loads(pickle.dumps(error))
        except Exception:
            return RuntimeError(traceback.format_exc())
        return error

    def _stop(self, fork: _Fork) -> int:
        with _undisturbed():
            self.alive.remove(fork)
            self.busy.pop(fork, None)
            os.kill(fork.pid, signal.SIGKILL)
            _close(fork)
            with suppress(ChildProcessError):  # the caller may ignore SIGCHLD
                return os.waitstatus_to_exitcode(os.waitpid(fork.pid, 0)[1])
            return 0

    def _fork(self) -> _Fork:
        (task_out, task_in), (reply_out, reply_in), (life_out, life_in) = os.pipe(), os.pipe(), os.pipe()
        sys.stdout.flush()
        fork = _Fork(os.fork(), open(task_in, "wb", 0), open(reply_out, "rb"), open(life_in, "wb", 0))  # noqa: SIM115
        if fork.pid == 0:
            try:
                for other in (fork, *self.alive):
                    _close(other)
                self._serve(task_out, reply_in, life_out)
            finally:
                os._exit(1)
        for descriptor in (task_out, reply_in, life_out):
            os.close(descriptor)
        self.alive.append(fork)
        return fork

    def _serve(self, tasks: int, replies: int, lifeline: int) -> None:
        os.dup2(2, 1)  # what a plugin prints is not a result
        for number in (*STATUSES, signal.SIGIO):
            signal.signal(number, signal.SIG_DFL)
        end_with(lifeline)
        signal.pthread_sigmask(signal.SIG_SETMASK, {signal.SIGINT})  # Ctrl-C is for the parent to handle
        with open(tasks, "rb") as inbox, open(replies, "wb") as outbox:
            with suppress(BlockingIOError):
                os.read(lifeline, 1)
                return  # the parent has died already
            while True:
                pickle.dump(self.work(pickle.load(inbox)), outbox)
                outbox.flush()


def end_with(lifeline: int) -> None:
    """When the pipe closes, this process gets SIGIO, which ends it."""
    fcntl.fcntl(lifeline, fcntl.F_SETOWN, os.getpid())
    fcntl.fcntl(lifeline, fcntl.F_SETFL, os.O_ASYNC | os.O_NONBLOCK)


def _close(fork: _Fork) -> None:
    for pipe in fork[1:]:
        pipe.close()


@contextmanager
def _undisturbed() -> Iterator[None]:
    """A signal waits, so that no fork is ever unaccounted for."""
    before = signal.pthread_sigmask(signal.SIG_BLOCK, STATUSES)
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)
