"""One worker process: the parent's handle on it, and its own loop."""

import logging
import os
import pickle
import signal
import subprocess
import sys
import threading
import traceback
import warnings
from contextlib import suppress
from multiprocessing.connection import Connection, Pipe
from typing import Any

from rlcop_core import Lost, Resources, RlcopError

STDERR = 2
PROGRAM = f"import sys; sys.path[:] = sys.argv[2:]; from {__name__} import serve; serve(int(sys.argv[1]))"
ONE_THREAD = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
HUGE_PAGES = {"GLIBC_TUNABLES": "glibc.malloc.hugetlb=1"}  # a large search waits less for its memory


class Worker:
    def __init__(self, job: bytes, memory_mb: int | None) -> None:
        self.job = job
        self.memory_mb = memory_mb
        self.start()

    def start(self) -> None:
        self.connection, theirs = Pipe()
        self.process = subprocess.Popen(
            [sys.executable, "-c", PROGRAM, str(theirs.fileno()), *sys.path],
            stdin=subprocess.PIPE,  # never written to: it closes when the parent dies
            stdout=STDERR,  # what a plugin prints is not a result
            pass_fds=[theirs.fileno()],
            env=ONE_THREAD | HUGE_PAGES | os.environ,
            start_new_session=True,  # Ctrl-C is for the parent to handle
        )
        theirs.close()
        self.has_job = False

    def send(self, task: object) -> None:
        if self.process.poll() is not None:
            self.stop()
            self.start()
        with suppress(ConnectionError):  # `receive` reports the death
            if not self.has_job:
                self.has_job = True
                self.connection.send((self.job, self.memory_mb))
            self.connection.send(task)

    def receive(self) -> Any:
        try:
            raised, value, warned = self.connection.recv()
        except (EOFError, OSError):
            code = self.process.wait()
            if code >= 0:
                return Lost(f"its worker exited with code {code}")
            return Lost(f"its worker was killed ({signal.strsignal(-code)})", -code == signal.SIGXCPU)
        for message in warned:
            logging.getLogger("rlcop").warning("%s", message)
        if not raised:
            return value
        if not isinstance(value, MemoryError):
            raise value
        self.stop()
        return Resources(memory_mb=self.memory_mb).passed()

    def stop(self) -> None:
        self.process.kill()
        self.process.wait()
        self.connection.close()
        if self.process.stdin:
            self.process.stdin.close()


class _Warnings(logging.Handler):
    """Keeps them for the parent, which can give each once however many workers meet it."""

    def __init__(self) -> None:
        super().__init__(logging.WARNING)
        self.messages: dict[str, None] = {}

    def emit(self, record: logging.LogRecord) -> None:
        self.messages[self.format(record)] = None

    def show(self, message: Warning | str, *place: Any, **more: Any) -> None:
        self.messages[str(message)] = None


def serve(descriptor: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_follow_parent, daemon=True).start()
    logging.getLogger("rlcop.plugins").setLevel(logging.ERROR)  # the parent has named faulty plugins
    logging.lastResort = warned = _Warnings()
    warnings.showwarning = warned.show
    connection = Connection(descriptor)
    with suppress(EOFError, OSError):
        packed, memory_mb = connection.recv()
        job = None
        with Resources(memory_mb=memory_mb).enforced():
            while True:
                try:
                    task = connection.recv()
                    job = job or pickle.loads(packed)
                    reply = pickle.dumps((False, job(task), list(warned.messages)))
                except Exception as error:
                    reply = pickle.dumps((True, _portable(error), list(warned.messages)))
                warned.messages.clear()
                connection.send_bytes(reply)


def _portable(error: Exception) -> Exception:
    if isinstance(error, MemoryError):
        return MemoryError()
    if not isinstance(error, RlcopError):
        error.add_note(f"In a worker:\n{traceback.format_exc()}")
    try:
        pickle.loads(pickle.dumps(error))
    except Exception:
        return RuntimeError(traceback.format_exc())
    return error


def _follow_parent() -> None:
    os.read(0, 1)
    os._exit(0)
