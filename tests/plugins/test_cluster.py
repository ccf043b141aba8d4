"""Against a real scheduler and two workers on loopback."""

import json
import os
import socket
import subprocess
import sys
import time

import pytest

import rlcop
from support import QUICK, QUICK_OPTIONS, RLCOP, outcomes, write

pytestmark = pytest.mark.outside
DASK = [sys.executable, "-m", "dask"]
# Slows the pass, and notes which process each problem is searched in.
WATCHER = """
import os, time
from rlcop_core import *
class Watch(PremiseSelector):
    def select(self, goal, premises):
        open(f"proving-{os.getpid()}", "w").close()
        time.sleep(0.1)
        return range(len(premises))
@hookimpl
def register_premises(register):
    register("watch", Watch)
"""


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return found


@pytest.fixture
def cluster(tmp_path):
    remote = tmp_path / "remote"
    remote.mkdir()
    quiet = {"cwd": remote, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    file = remote / "scheduler.json"
    processes = [
        subprocess.Popen([*DASK, "scheduler", *local, "--port", "0", "--scheduler-file", file], **quiet)
    ]
    try:
        address = json.loads(
            wait_for(lambda: file.exists() and file.read_text().endswith("}") and file.read_text())
        )["address"]
        worker = [*DASK, "worker", address, *local, "--nthreads", "1", "--no-nanny"]
        processes += [subprocess.Popen(worker, **quiet) for _ in range(2)]
        yield address, remote, processes[1:]
    finally:
        for process in processes:
            process.kill()
            process.wait()


def test_a_run_on_dask_survives_a_killed_worker_and_equals_a_local_one(cluster, corpus, learned):
    address, remote, workers = cluster
    write("watch.py", WATCHER)
    write(
        "dask.yaml",
        f"extends: policy-value\nplugins: watch.py\npremises: watch\n"
        f"executor: {{name: dask, address: '{address}'}}",
    )
    problems = ["--problems", os.path.relpath(corpus / "train"), "--test", corpus / "test"]
    with subprocess.Popen([*RLCOP, "run", "dask.yaml", *problems, "--out", "run", *QUICK_OPTIONS]) as run:
        busy = wait_for(lambda: [worker for worker in workers if (remote / f"proving-{worker.pid}").exists()])
        busy[0].kill()
    assert run.returncode == 0
    assert outcomes("run") == outcomes(learned)


def test_an_absent_scheduler_is_a_clear_error(corpus):
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        executor = {"name": "dask", "address": f"tcp://127.0.0.1:{held.getsockname()[1]}", "timeout": 0.3}
        with pytest.raises(rlcop.RlcopError, match="cannot reach a Dask scheduler"):
            rlcop.run("uct", out="run", problems=corpus, settings=QUICK | {"executor": executor})
