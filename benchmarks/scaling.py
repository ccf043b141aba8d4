"""How proving scales with workers."""

import json
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from benchmarks.measure import prove, report
from benchmarks.setting import Setting


def workers(setting: Setting) -> None:
    """Wall seconds for a guided pass over four times the sample"""
    problems = setting.sample(4 * setting.options.sample)

    def timed(name: str, *options: object) -> tuple[float, list[object]]:
        rows, run = prove(problems, "--model", setting.model, *options)
        searching = sum(row["cpu_seconds"] for row in rows)
        report(name, f"{run.seconds:.1f}, with {searching:.1f} CPU seconds of search")
        return run.seconds, [(row["status"], row["inferences"]) for row in rows]

    one, expected = timed("1 local worker", "--workers=1")
    two, local = timed("2 local workers", "--workers=2")
    with _cluster(setting.scratch) as address:
        dask, remote = timed("2 Dask workers", "--set=executor=dask", f"--set=executor.address={address}")
    report("2 workers against 1", f"{one / two:.2f} x as fast")
    report("Dask against local", f"{dask / two:.2f} x as long")
    report("the same results", str(expected == local == remote))


@contextmanager
def _cluster(scratch: Path) -> Iterator[str]:
    from distributed import Client

    file = scratch / "scheduler.json"
    local = [
        "--host",
        "127.0.0.1",
        "--no-dashboard",
        "--dashboard-address",
        "127.0.0.1:0",
        "--scheduler-file",
        str(file),
    ]
    roles = [["scheduler", "--port", "0"], *[["worker", "--nthreads", "1", "--no-nanny"]] * 2]
    processes = [
        subprocess.Popen([sys.executable, "-m", "dask", *role, *local], stderr=subprocess.DEVNULL)
        for role in roles
    ]
    try:
        with Client(scheduler_file=str(file)) as client:
            client.wait_for_workers(2, timeout=60)
        time.sleep(1)
        yield json.loads(file.read_text())["address"]
    finally:
        for process in processes:
            process.kill()
            process.wait()
