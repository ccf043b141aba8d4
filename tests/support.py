"""What several test modules share."""

import json
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest

import rlcop
from rlcop.data.demo import generate
from rlcop.learning.runs.folder import RunFolder

ROOT = Path(__file__).resolve().parent.parent
SHARED = ROOT.parent / "shared"
needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="the real problem sets are absent")

RLCOP = [sys.executable, "-P", "-m", "rlcop"]
SEARCHES = ["mlcop", "bare", "uct", "puct"]
QUICK = {"limits.inferences": 3000, "iterations": 2, "learner.rounds": 15}
QUICK_OPTIONS = [f"--set={key}={value}" for key, value in QUICK.items()]

SOCRATES = """fof(men, axiom, ![X]: (man(X) => mortal(X))).
fof(socrates, axiom, man(socrates)).
fof(unused, axiom, man(plato)).
fof(goal, conjecture, mortal(socrates)).
"""
# Its search branches and never ends.
ENDLESS = (
    "cnf(a, axiom, p(X) | ~p(f(X))). cnf(b, axiom, p(X) | ~p(g(X))). cnf(g, negated_conjecture, ~p(c)).\n"
)
ENDLESS += "cnf(c, axiom, p(d)).\n"


def write(path, content):
    path = Path(path)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def write_corpus(folder, every=4):
    for split, name, text in generate()[::every]:
        write(folder / split / f"{name}.p", text)
    return folder


def status(text, config="mlcop", **options):
    return rlcop.prove(text=text, config=config, **options).status


def command(*arguments, **options):
    return subprocess.run(
        [*RLCOP, *map(str, arguments)], capture_output=True, text=True, check=False, **options
    )


def wait_for(condition):
    """Gives its first true value. The deadline only guards against a hang."""
    deadline = time.monotonic() + 300
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return found


def wait_for_work(pid):
    """Until the process has computed for a while, however busy the machine is."""
    process = psutil.Process(pid)
    before = process.cpu_times().user
    wait_for(lambda: process.cpu_times().user > before + 0.2)


def summary(folder):
    return json.loads((Path(folder) / "summary.json").read_text())["iterations"]


def outcomes(folder):
    """All of a run's results that do not depend on the clock."""
    run = RunFolder(Path(folder))
    return [row._replace(cpu_seconds=0) for number in range(len(summary(folder))) for row in run.rows(number)]
