"""Lets calls from several threads run side by side.

A search holds Python's lock. So the first call searches in this process, and one that comes meanwhile in a
helper process, which then stays for later calls.
"""

import os
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from rlcop.config.schema import Limits
from rlcop.learning.model_folder import ModelStore
from rlcop.logic.status import Status
from rlcop.portfolio.prover import Prover
from rlcop.portfolio.result import Result, cancelled
from rlcop.syntax.source import Source
from rlcop_core import Resources

PROGRAM = f"import sys; sys.path[:] = sys.argv[2:]; from {__name__} import serve; serve(int(sys.argv[1]))"
LOOK_EVERY = 0.01  # seconds


class _Helper:
    def __init__(self) -> None:
        import subprocess
        from multiprocessing.connection import Pipe

        self.connection, theirs = Pipe()
        self.process = subprocess.Popen(
            [sys.executable, "-c", PROGRAM, str(theirs.fileno()), *sys.path],
            stdin=subprocess.PIPE,  # never written to: it closes when the parent dies
            stdout=2,
            pass_fds=[theirs.fileno()],
            env={"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"} | os.environ,
            start_new_session=True,
        )
        theirs.close()

    def stop(self) -> None:
        self.process.kill()
        self.process.communicate()
        self.connection.close()


class _Calls:
    def __init__(self) -> None:
        self.here = threading.RLock()
        self.idle: list[_Helper] = []

    def stop(self) -> None:
        while self.idle:
            self.idle.pop().stop()


_calls = _Calls()
os.register_at_fork(after_in_child=_calls.__init__)  # type: ignore[misc]


def call(prover: Prover, read: Callable[[], Source], name: str, limits: Limits, **options: Any) -> Result:
    """A component that is given as an object stays in this process, where its owner can look at it."""
    if not _calls.here.acquire(blocking=False):
        if not (prover.config.objects or options.get("observe")):
            return _elsewhere(prover, read(), limits, options.get("cancel"))
        return _here(Prover(prover.config, ModelStore(), prover.written), read, name, limits, options)
    try:
        return _here(prover, read, name, limits, options)
    finally:
        _calls.here.release()


def _here(
    prover: Prover, read: Callable[[], Source], name: str, limits: Limits, options: dict[str, Any]
) -> Result:
    resources = Resources(memory_mb=limits.memory_mb)
    try:
        with resources.enforced():
            return prover.prove(read(), limits=limits, **options)
    except MemoryError:
        return Result(name, Status.RESOURCE_OUT, reason=f"{name}: {resources.passed().reason}")


def _elsewhere(prover: Prover, source: Source, limits: Limits, cancel: threading.Event | None) -> Result:
    import atexit

    helper = None
    with suppress(IndexError):
        helper = _calls.idle.pop()
    if helper is None or helper.process.poll() is not None:
        helper = _Helper()
        atexit.unregister(_calls.stop)
        atexit.register(_calls.stop)
    reply = None
    try:
        helper.connection.send((os.getcwd(), prover.config, prover.written, source, limits))
        while not helper.connection.poll(LOOK_EVERY):
            if cancel is not None and cancel.is_set():
                return cancelled(source.name)
        reply = helper.connection.recv()
    except (EOFError, ConnectionError):
        return Result(source.name, Status.ERROR, reason=f"{source.name}: its helper process died")
    finally:
        _calls.idle.append(helper) if reply is not None else helper.stop()
    if isinstance(reply, Exception):
        raise reply
    assert isinstance(reply, Result)
    return reply


def serve(descriptor: int) -> None:
    import logging
    from multiprocessing.connection import Connection

    from rlcop.portfolio.forks import Forks, end_with

    end_with(0)
    logging.getLogger("rlcop.plugins").setLevel(logging.ERROR)  # the parent has named faulty plugins
    with suppress(EOFError, OSError), Connection(descriptor) as connection:
        while True:
            folder, config, written, source, limits = connection.recv()
            try:
                os.chdir(folder)
                prover = Prover(config, ModelStore(), written)
                reply: Result | Exception = _here(prover, source._replace, source.name, limits, {})
            except Exception as error:
                reply = Forks.portable(error)
            connection.send(reply)
