"""Child processes, forked and spawned."""

import os
import signal
import subprocess
import sys

import pytest

from rlcop_core.process import Died, fork, ready, spawn


@pytest.fixture(params=[lambda: fork([]), lambda: spawn(list)], ids=["fork", "spawn"])
def child(request):
    child = request.param()
    yield child
    child.stop()


def call(child, *request):
    child.send(*request)
    return child.receive()


def test_a_child_keeps_its_object_through_errors_and_ctrl_c(child):
    large = bytes(range(256)) * 4000  # more than a pipe holds
    call(child, "append", large)
    with pytest.raises(ValueError, match="not in list"):
        call(child, "remove", 7)
    os.kill(child.pid, signal.SIGINT)
    assert child.idle() and call(child, "pop") == large


def test_a_death_gives_its_cause(child):
    call(child, "clear")
    os.kill(child.pid, signal.SIGTERM)
    assert ready([child]) == [child] and not child.idle()
    with pytest.raises(Died) as death:
        call(child, "clear")
    assert (death.value.reason, death.value.of_cpu_limit) == ("its worker was killed (Terminated)", False)


def test_a_child_that_runs_out_of_memory_ends(child):
    call(child, "append", 0)
    with pytest.raises(MemoryError):
        call(child, "__imul__", sys.maxsize)
    assert not child.idle()


PARENT = """
import os, signal
from rlcop_core.process import fork, spawn

children = [spawn(list), fork([]), fork([])]
for child in children:
    child.send("append", [signal.SIGUSR1])
    child.receive()
    child.send("sort", key=signal.sigwait)  # it never returns
os.kill(os.getpid(), signal.SIGKILL)
"""


def test_busy_children_die_with_their_parent():
    """They hold its stderr, which is read to the end."""
    run = subprocess.run([sys.executable, "-c", PARENT], capture_output=True, timeout=120)
    assert (run.returncode, run.stderr) == (-signal.SIGKILL, b"")
