"""A child process, which holds one object and calls its methods on request.

A child dies with its parent, leaves Ctrl-C to the parent, and prints only to stderr.
"""

import fcntl
import os
import pickle
import select
import signal
import sys
import time
import weakref
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from typing import Any, NamedTuple

from rlcop_core.errors import RlcopError

PROGRAM = f"import sys; sys.path[:] = sys.argv[4:]; import {__name__} as process; process._main()"
ENVIRONMENT = {
    "OMP_NUM_THREADS": "1",
    "OPENBLAS_NUM_THREADS": "1",
    "GLIBC_TUNABLES": "glibc.malloc.hugetlb=1",  # a large search waits less for its memory
}
STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGXCPU)
STDOUT, STDERR = 1, 2
HEADER = 8  # the bytes that give the length of a message


class Died(Exception):
    """A child ended without a reply."""

    def __init__(self, code: int) -> None:
        super().__init__(code)
        cause = f"was killed ({signal.strsignal(-code)})" if code < 0 else f"exited with code {code}"
        self.reason = f"its worker {cause}"
        self.of_cpu_limit = -code == signal.SIGXCPU


class _Ends(NamedTuple):
    """One end of each pipe between a parent and its child."""

    requests: int
    replies: int
    lifeline: int  # never written to: when it closes, the child gets SIGIO, which ends it

    def close(self) -> None:
        for descriptor in self:
            os.close(descriptor)


class Child:
    """Made by `fork` or `spawn`. Each `send` is followed by one `receive`."""

    def __init__(self, pid: int, wait: Callable[[], int], ends: _Ends) -> None:
        self.pid = pid
        self.seconds = 0.0  # the CPU time of its calls
        self._ends = ends
        self._busy = False
        self._unsent: list[object] = []
        self._stop = weakref.finalize(self, _kill, pid, wait, ends)
        _children.add(self)

    def send(self, method: str, *arguments: Any, **options: Any) -> None:
        assert self._stop.alive
        self._busy = True
        self._unsent.append((method, arguments, options))
        with suppress(BrokenPipeError):  # `receive` reports the death
            while self._unsent:
                _write(self._ends.requests, pickle.dumps(self._unsent.pop(0)))

    def receive(self) -> Any:
        """Returns what the method returned, or raises what it raised. A MemoryError ends the child."""
        assert self._stop.alive
        try:
            value, error, self.seconds = pickle.loads(_read(self._ends.replies))
        except EOFError:
            raise Died(self._stop() or 0) from None
        self._busy = False
        if isinstance(error, MemoryError):
            self.stop()
        if error is not None:
            raise error
        return value

    def idle(self) -> bool:
        """Whether it is alive and can take a request."""
        return self._stop.alive and not self._busy and not ready([self], 0)

    def stop(self) -> None:
        with _signals_held():
            self._stop()


def fork(target: object) -> Child:
    """A copy of this process, which starts in a millisecond. Only for a process without other threads."""
    ours, theirs = _pipes()
    sys.stdout.flush()
    with _signals_held():
        pid = os.fork()
        if pid == 0:
            try:
                ours.close()
                _serve(theirs, lambda: target)
            finally:
                os._exit(1)
        theirs.close()
        return Child(pid, partial(_wait, pid), ours)


def spawn(make: Callable[[], object]) -> Child:
    """A new interpreter, which holds `make()`. It does not run the user's script again."""
    import subprocess

    ours, theirs = _pipes()
    process = subprocess.Popen(
        [sys.executable, "-c", PROGRAM, *map(str, theirs), *sys.path],
        stdin=subprocess.DEVNULL,
        stdout=STDERR,
        pass_fds=theirs,
        env=ENVIRONMENT | os.environ,
        start_new_session=True,
    )
    theirs.close()
    child = Child(process.pid, process.wait, ours)
    child._unsent.append(make)  # to send it now would wait until the interpreter has started
    return child


def ready(children: Iterable[Child], seconds: float | None = None) -> list[Child]:
    """Waits until some have replied or died, and gives those."""
    by_pipe = {child._ends.replies: child for child in children}
    watch = select.poll()
    for pipe in by_pipe:
        watch.register(pipe, select.POLLIN)
    return [by_pipe[pipe] for pipe, _ in watch.poll(None if seconds is None else seconds * 1000)]


def portable(error: Exception) -> Exception:
    """The exception that is being handled, in a form that a child can send."""
    import traceback

    if isinstance(error, MemoryError):
        return MemoryError()
    if not isinstance(error, RlcopError):
        error.add_note(f"In a worker:\n{traceback.format_exc()}")
    try:
        pickle.loads(pickle.dumps(error))
    except Exception:
        return RuntimeError(traceback.format_exc())
    return error


def _main() -> None:
    ends = _Ends(*map(int, sys.argv[1:4]))
    _serve(ends, lambda: pickle.loads(_read(ends.requests))())


def _serve(ends: _Ends, make: Callable[[], object]) -> None:
    """The life of a child."""
    _follow_parent(ends.lifeline)
    os.dup2(STDERR, STDOUT)  # what a plugin prints is not a result
    with suppress(EOFError, BrokenPipeError):  # the parent has gone
        target = make()
        began = time.process_time()
        alive = True
        while alive:
            try:
                method, arguments, options = pickle.loads(_read(ends.requests))
                value = getattr(target, method)(*arguments, **options)
                reply = pickle.dumps((value, None, time.process_time() - began))
            except Exception as error:
                reply = pickle.dumps((None, portable(error), time.process_time() - began))
                alive = not isinstance(error, MemoryError)  # a request may be half read
            _write(ends.replies, reply)


def _follow_parent(lifeline: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    for number in (signal.SIGTERM, signal.SIGXCPU, signal.SIGIO):
        signal.signal(number, signal.SIG_DFL)
    if sys.platform != "linux":  # elsewhere, the default is to ignore it
        signal.signal(signal.SIGIO, lambda *_: os._exit(0))
    signal.pthread_sigmask(signal.SIG_SETMASK, {signal.SIGINT})
    fcntl.fcntl(lifeline, fcntl.F_SETOWN, os.getpid())
    fcntl.fcntl(lifeline, fcntl.F_SETFL, os.O_ASYNC | os.O_NONBLOCK)
    with suppress(BlockingIOError):
        os.read(lifeline, 1)
        os._exit(0)  # the parent has died already


def _pipes() -> tuple[_Ends, _Ends]:
    """The parent's ends, and the child's."""
    (read_requests, write_requests), (read_replies, write_replies) = os.pipe(), os.pipe()
    read_lifeline, write_lifeline = os.pipe()
    ours = _Ends(write_requests, read_replies, write_lifeline)
    return ours, _Ends(read_requests, write_replies, read_lifeline)


def _write(pipe: int, message: bytes) -> None:
    for part in (len(message).to_bytes(HEADER), message):
        rest = memoryview(part)
        while rest:
            rest = rest[os.write(pipe, rest) :]


def _read(pipe: int) -> bytearray:
    size = int.from_bytes(_read_exactly(pipe, HEADER))
    return _read_exactly(pipe, size)


def _read_exactly(pipe: int, size: int) -> bytearray:
    data = bytearray(size)
    rest = memoryview(data)
    while rest:
        count = os.readv(pipe, [rest])
        if not count:
            raise EOFError
        rest = rest[count:]
    return data


def _kill(pid: int, wait: Callable[[], int], ends: _Ends) -> int:
    with suppress(ProcessLookupError):
        os.kill(pid, signal.SIGKILL)
    ends.close()
    return wait()


def _wait(pid: int) -> int:
    with suppress(ChildProcessError):  # the caller may ignore SIGCHLD
        return os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
    return 0


@contextmanager
def _signals_held() -> Iterator[None]:
    """So that no child is ever unaccounted for."""
    before = signal.pthread_sigmask(signal.SIG_BLOCK, STOP_SIGNALS)
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _disown_children() -> None:
    """A fork must neither stop its siblings nor hold their lifelines open."""
    for child in _children:
        if child._stop.detach():
            child._ends.close()


_children: weakref.WeakSet[Child] = weakref.WeakSet()
os.register_at_fork(after_in_child=_disown_children)
