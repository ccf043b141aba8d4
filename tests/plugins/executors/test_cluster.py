"""Against a real scheduler and two workers on loopback."""

import json
import os
import socket
import subprocess
import sys

import pytest
from distributed import Client

import rlcop
from support import QUICK, QUICK_OPTIONS, RLCOP, command, outcomes, wait_for, write

pytestmark = pytest.mark.outside
DASK = [sys.executable, "-m", "dask"]
# Notes which process each problem is searched in, and waits there while the file `hold` exists.
WATCHER = """
import os, time
from rlcop_core import *
class Watch(PremiseSelector):
    def select(self, goal, premises):
        open(f"proving-{os.getpid()}", "w").close()
        while os.path.exists("hold"):
            time.sleep(0.01)
        return range(len(premises))
@hookimpl
def register_premises(register):
    register("watch", Watch)
"""
TICKING = """
import itertools, types
from rlcop_plugins.executors import cluster_feed
cluster_feed.time = types.SimpleNamespace(monotonic=itertools.count(0, 50).__next__)
"""


@pytest.fixture
def cluster(tmp_path):
    remote = tmp_path / "remote"
    write(remote / "hold", "")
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
        (remote / "hold").unlink()
    assert run.returncode == 0
    assert outcomes("run") == outcomes(learned)


def test_an_absent_scheduler_is_a_clear_error(corpus):
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        executor = {"name": "dask", "address": f"tcp://127.0.0.1:{held.getsockname()[1]}", "timeout": 0.3}
        with pytest.raises(rlcop.RlcopError, match="cannot reach a Dask scheduler"):
            rlcop.run("uct", out="run", problems=corpus, settings=QUICK | {"executor": executor})


HARMFUL = """
import os
from rlcop_core import *
class Harmful(PremiseSelector):
    def select(self, goal, premises):
        if Symbol("kill", 0) in goal:
            os._exit(1)
        if Symbol("eat", 0) in goal:
            bytearray(600 << 20)
        return range(len(premises))
@hookimpl
def register_premises(register):
    register("harmful", Harmful)
"""


def harmful(kinds, executor):
    for number, kind in enumerate(kinds):
        write(f"set/{number:02}.p", f"fof(g, conjecture, {kind} | ~{kind}).")
    config = {"plugins": write("harmful.py", HARMFUL), "premises": "harmful", "executor": executor}
    results = rlcop.prove_many("set", config=config, settings={"limits.memory_mb": 300}, workers=2)
    return [result.status for result in results]


@pytest.mark.parametrize("executor", ["processes", "dask"])
def test_only_the_problem_that_does_harm_is_blamed(executor):
    kinds = ["p", "kill", "p", "p", "eat", "p", "p", "p"]
    expected = {"p": "Theorem", "kill": "Error", "eat": "ResourceOut"}
    assert harmful(kinds, executor) == [expected[kind] for kind in kinds]


def test_one_problem_has_a_memory_limit_too_which_ends_with_it():
    assert harmful(["eat"], "processes") == ["ResourceOut"]
    assert len(bytearray(600 << 20))


def test_with_no_worker_left_a_run_says_so_stops_and_can_go_on(cluster, corpus):
    address, remote, workers = cluster
    write("watch.py", WATCHER + TICKING)
    config = write("watched.yaml", "extends: uct\nplugins: watch.py\npremises: watch")
    arguments = ["run", config, "--problems", corpus / "train", "--out", "run", QUICK_OPTIONS[0]]
    on_dask = f"--set=executor={{name: dask, address: '{address}', timeout: 120}}"
    with Client(address, set_as_default=False) as client:
        client.wait_for_workers(2)
    with subprocess.Popen([*RLCOP, *arguments, on_dask], stderr=subprocess.PIPE, text=True) as run:
        wait_for(lambda: list(remote.glob("proving-*")))
        for worker in workers:
            worker.kill()
        errors = run.communicate()[1]
    assert run.returncode == 2 and "no worker left" in errors and "no worker for 120 seconds" in errors
    assert command(*arguments).returncode == 0
    assert {row.status.exit_code for row in outcomes("run")} <= {0, 1}


def test_instantiation_learns_on_dask_as_it_does_locally(corpus):
    for executor in ("processes", "dask"):
        settings = {"executor": executor, "iterations": 1, "limits.inferences": 100, "learner.rounds": 10}
        rlcop.run("instantiate-learned", out=executor, problems=corpus / "test", settings=settings, workers=1)
    assert outcomes("dask") == outcomes("processes")
