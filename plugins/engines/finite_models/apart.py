"""The SAT solver in a process of its own, which runs this file."""

import os
import pickle
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import pycryptosat


class Apart:
    def __init__(self, process: "subprocess.Popen[bytes]") -> None:
        assert process.stdin and process.stdout
        self.requests, self.replies, self.seconds = process.stdin, process.stdout, 0.0

    def call(self, method: str, *arguments: Any, **options: Any) -> Any:
        try:
            self.requests.write(pickle.dumps((method, arguments, options)))
            self.requests.flush()
            reply, self.seconds = pickle.load(self.replies)
        except (EOFError, BrokenPipeError):
            raise MemoryError("the SAT solver's process has ended") from None
        return reply


@contextmanager
def solver_apart() -> Iterator[Apart]:
    process = subprocess.Popen(
        [sys.executable, "-S", "-P", __file__],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env=os.environ | {"PYTHONPATH": os.path.dirname(pycryptosat.__file__)},
        process_group=0,
    )
    try:
        yield Apart(process)
    finally:
        process.kill()
        process.communicate()


if __name__ == "__main__":
    solver, began = pycryptosat.Solver(), time.process_time()
    while sys.stdin.buffer.peek(1):  # type: ignore[union-attr]
        method, arguments, options = pickle.load(sys.stdin.buffer)
        pickle.dump(
            (getattr(solver, method)(*arguments, **options), time.process_time() - began), sys.stdout.buffer
        )
        sys.stdout.buffer.flush()
