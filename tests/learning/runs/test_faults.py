import os
import subprocess
from pathlib import Path

import pytest

import rlcop
from support import ENDLESS, RLCOP, SOCRATES, outcomes, wait_for, write

TROUBLE = """
import os, signal
from rlcop_core import *
class Trouble(PremiseSelector):
    def select(self, goal, premises):
        names = {symbol.name for symbol in goal}
        if "crash" in names:
            os.kill(os.getpid(), signal.SIGKILL)
        if "hoard" in names:
            bytearray(1 << 30)
        open(f"worker-{os.getpid()}", "w").close()
        return range(len(premises))
@hookimpl
def register_premises(register):
    register("trouble", Trouble)
"""
linux = pytest.mark.skipif(not os.path.exists("/proc/self"), reason="needs Linux")


@pytest.fixture
def config():
    write("trouble.py", TROUBLE)
    return write("trouble.yaml", "plugins: trouble.py\npremises: trouble\nlimits: {memory_mb: 200}")


@linux
@pytest.mark.outside
def test_a_problem_that_kills_its_worker_or_passes_the_memory_limit(config):
    for name, text in enumerate(
        ["fof(g, conjecture, crash).", SOCRATES, "fof(g, conjecture, hoard).", SOCRATES]
    ):
        write(f"set/{name}.p", text)
    rlcop.run(config, out="run", problems="set", workers=1)
    rows = outcomes("run")
    assert [row.status for row in rows] == ["Error", "Theorem", "ResourceOut", "Theorem"]
    assert "killed" in rows[0].reason and "memory limit of 200 MB" in rows[2].reason


def alive(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().split()[2] != "Z"
    except OSError:
        return False


@linux
def test_no_worker_outlives_its_parent(config):
    files = [write(f"{number}.p", ENDLESS) for number in range(2)]
    with subprocess.Popen(
        [*RLCOP, "prove", *files, "--config", config, "--time", "100", "--workers", "2"]
    ) as parent:
        wait_for(lambda: len(list(Path().glob("worker-*"))) == 2)
        parent.kill()
    workers = [path.name.split("-")[1] for path in Path().glob("worker-*")]
    wait_for(lambda: not any(map(alive, workers)))
