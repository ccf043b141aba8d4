"""Runs a command and measures it."""

import json
import os
import resource
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

RLCOP = [os.path.join(os.path.dirname(sys.executable), "rlcop")]
RSS_UNIT = 1 if sys.platform == "darwin" else 1024


# A child inherits its parent's peak memory, so a small process stands in between to measure it.
METER = """import resource, subprocess, sys
subprocess.call(sys.argv[1:])
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss, file=sys.stderr)"""


class Measured(NamedTuple):
    output: str
    errors: str
    seconds: float
    cpu_seconds: float


def measure(
    command: Sequence[object], timeout: float = 36_000, env: Mapping[str, str] | None = None, cap_mb: int = 0
) -> Measured:
    def cap() -> None:
        resource.setrlimit(resource.RLIMIT_AS, (cap_mb << 20, cap_mb << 20))

    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        began = time.perf_counter()
        process = subprocess.Popen(
            list(map(str, command)),
            stdout=output,
            stderr=errors,
            env={**os.environ, **(env or {})},
            preexec_fn=cap if cap_mb else None,
            process_group=0,
        )
        timer = threading.Timer(timeout, _end_group, [process.pid])
        timer.start()
        try:
            _, process.returncode, usage = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - began
        finally:
            timer.cancel()
            _end_group(process.pid)
        output.seek(0)
        errors.seek(0)
        texts = [file.read().decode(errors="replace") for file in (output, errors)]
    return Measured(*texts, seconds, usage.ru_utime + usage.ru_stime)


def _end_group(leader: int) -> None:
    """A prover's children would go on using the core."""
    with suppress(ProcessLookupError):
        os.killpg(leader, signal.SIGKILL)


def with_peak(command: Sequence[object], cap_mb: int = 0) -> tuple[Measured, float]:
    """Also the peak MB of the largest process, the command's own or a child's."""
    run = measure([sys.executable, "-S", "-c", METER, *command], cap_mb=cap_mb)
    return run, int(run.errors.split()[-1]) * RSS_UNIT / 2**20


def prove(
    problems: Sequence[object], *options: object, program: Sequence[str] = RLCOP
) -> tuple[list[dict[str, Any]], Measured]:
    run = measure([*program, "prove", *problems, "--json", *options])
    rows = [json.loads(line) for line in run.output.splitlines()]
    if not rows:
        sys.exit(run.errors)
    return rows, run


def proved(rows: Sequence[Mapping[str, Any]]) -> int:
    return sum(row["status"] in ("Theorem", "Unsatisfiable", "ContradictoryAxioms") for row in rows)


def report(label: str, figure: str) -> None:
    print(f"  {label:58} {figure}", flush=True)
