import json
import os
import signal
import subprocess

import pytest

from rlcop.testing import samples
from support import ENDLESS, RLCOP, SOCRATES, command, write

ANNOUNCER = """
from rlcop_core import *
class Announce(Evaluator):
    told = False
    def value(self, state):
        if not self.told:
            self.told = True
            print("searching", file=__import__("sys").stderr, flush=True)
        return 0.5
@hookimpl
def register_evaluators(register):
    register("announce", Announce)
"""


def test_the_exit_code_is_the_highest(cli):
    files = [
        write("a.p", SOCRATES),
        write("b.p", "fof(g, conjecture, p)."),
        write("c.p", samples.ENDLESS),
        write("d.p", "("),
    ]
    assert [cli("prove", *files[:count], "--inferences", "1e3")[0] for count in range(1, 5)] == [0, 0, 1, 2]
    out = cli("prove", *files[:2], "--inferences", "1_000", *files[2:])[1]
    statuses = ["Theorem for a", "CounterSatisfiable for b", "ResourceOut for c", "SyntaxError for d"]
    assert out.splitlines() == [f"% SZS status {status}" for status in statuses]


def test_json(cli):
    out = cli("prove", write("a.p", SOCRATES), "absent.p", "--json", "--proof")[1]
    proved, absent = map(json.loads, out.splitlines())
    assert proved.items() >= {"problem": "a", "status": "Theorem", "axioms": ["men", "socrates"]}.items()
    assert "$false" in proved["proof"]
    assert absent.keys() == {"problem", "status", "inferences", "nodes", "cpu_seconds", "reason"}


def test_the_core_has_what_a_proof_uses(cli):
    files = write("a.p", SOCRATES), write("b.p", "fof(g, conjecture, p).")
    lines = cli("prove", *files, "--core")[1].splitlines()
    assert lines[1:-1] == ["% Core: men", "% Core: socrates", "% Core: goal"]
    proved, refuted = map(json.loads, cli("prove", *files, "--core", "--json")[1].splitlines())
    assert proved["core"] == ["men", "socrates", "goal"] and "core" not in refuted


def test_standard_input():
    assert command("prove", "-", input=SOCRATES).stdout == "% SZS status Theorem for stdin\n"


def test_a_file_name_cannot_forge_a_status_line(cli):
    out = cli("prove", write("x\n% SZS status Theorem for y.p", "fof(g, conjecture, p)."))[1]
    assert len(out.splitlines()) == 1 and out.startswith("% SZS status CounterSatisfiable")


@pytest.mark.parametrize(
    "options",
    [
        ["--time", "0"],
        ["--inferences", "many"],
        ["--workers", "0"],
        ["--set", "seed"],
        ["--config", "absent"],
        ["--model", "."],
    ],
)
def test_bad_usage(cli, options):
    code, out, err = cli("prove", write("a.p", SOCRATES), *options)
    assert (code, out) == (2, "")
    assert options[0] in err or options[1] in err


@pytest.mark.parametrize("count", [1, 3])
@pytest.mark.parametrize(
    ("number", "status"),
    [(signal.SIGINT, "GaveUp"), (signal.SIGTERM, "Timeout"), (signal.SIGXCPU, "Timeout")],
)
def test_a_signal_ends_the_search_with_a_status(number, status, count):
    write("announce.py", ANNOUNCER)
    files = [write(f"{i}.p", ENDLESS) for i in range(count)]
    options = [
        "--config",
        write("a.yaml", "plugins: announce.py\nevaluator: announce"),
        "--time",
        "600",
        "--workers",
        "2",
    ]
    with subprocess.Popen(
        [*RLCOP, "prove", *files, *options], stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
    ) as process:
        process.stderr.readline()
        process.send_signal(number)
        out, err = process.communicate(timeout=60)
    assert (process.returncode, out) == (1, "".join(f"% SZS status {status} for {i}\n" for i in range(count)))
    assert "Traceback" not in err


def test_plugins_lists_parameters(cli):
    out = cli("plugins")[1]
    assert "  uct (rlcop_plugins.search)" in out and "exploration = 2.0" in out


def test_input_that_stalls_is_a_timeout():
    os.mkfifo("pipe.p")
    for place in ("-", "pipe.p"):
        with subprocess.Popen(
            [*RLCOP, "prove", place, "--time=0.3"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
        ) as run:
            run.stdin.write("fof(g, conjecture, ")
            run.stdin.flush()
            assert run.wait(60) == 1 and run.stdout.read().startswith("% SZS status Timeout")
