import json
from pathlib import Path

import pandas

import rlcop
from rlcop.config.load import load_config
from rlcop.experiments import loop
from support import QUICK, QUICK_OPTIONS, outcomes, summary, write

FAULTY = """
from rlcop_core import *
class Faulty(Evaluator):
    def value(self, state): return 2
@hookimpl
def register_evaluators(register): register("faulty", Faulty)
"""


def test_a_shared_first_pass_gives_what_separate_runs_give(cli, corpus, learned, monkeypatch):
    proved = []
    original = loop.prove_pass

    def counting(config, problems, iteration, recipients, workers):
        before = [len(list(one.folder.iteration(iteration).glob("examples/*"))) for one in recipients]
        proved.extend([iteration] * (0 in before))
        return original(config, problems, iteration, recipients, workers)

    monkeypatch.setattr(loop, "prove_pass", counting)
    problems = ["--problems", corpus / "train", "--test", corpus / "test"]
    code, out, _ = cli(
        "sweep",
        "uct",
        "liblinear",
        "policy-value",
        *problems,
        *QUICK_OPTIONS[:2],
        "--set",
        "policy.learner=x",
    )
    assert (code, out, proved) == (2, "", [])

    write("quick.yaml", f"extends: policy-value\nlearner: {{rounds: {QUICK['learner.rounds']}}}")
    code, out, _ = cli("sweep", "uct", "liblinear", "quick.yaml", *problems, *QUICK_OPTIONS[:2])
    assert (code, proved) == (0, [0, 1, 2, 1, 2])
    assert [line.split()[0] for line in out.splitlines()] == ["config", "uct", "liblinear", "quick"]
    assert outcomes("runs/sweep/quick") == outcomes(learned)


def test_grids_seeds_and_a_failure(cli, corpus):
    write("faulty.py", FAULTY)
    write("=bad.yaml", "plugins: faulty.py\nevaluator: faulty")
    write("grid.yaml", "extends: bare\ngrid: {search.playouts: [10, 100]}\nseeds: [1, 2, 3]")
    code, out, err = cli(
        "sweep", "=bad.yaml", "grid.yaml", "--problems", corpus / "train", "--out", "s", QUICK_OPTIONS[0]
    )
    assert code == 2 and 'evaluator "faulty"' in err and "0, 1 failed" in out
    table = pandas.read_csv("s/sweep.csv")
    assert list(table.config) == ["'=bad", "grid,search.playouts=10", "grid,search.playouts=100"]
    solved = [summary(f"s/grid,search.playouts=10,seed={seed}")[0]["train"]["solved"] for seed in (1, 2, 3)]
    row = json.loads(Path("s/sweep.json").read_text())["table"][1]
    assert (row["train_min"], row["train_max"], row["train_mean"]) == (
        min(solved),
        max(solved),
        round(sum(solved) / 3, 2),
    )
    assert f"({min(solved)}-{max(solved)})" in out
    assert outcomes("s/grid,search.playouts=10,seed=1") != outcomes("s/grid,search.playouts=10,seed=2")


def test_tune_writes_a_config_that_runs(cli, learned, corpus):
    code, out, _ = cli(
        "tune",
        learned,
        "--trials",
        1,
        "--folds",
        2,
        "--out",
        "tuned.yaml",
        "--learner",
        "xgboost",
        "--learner",
        "liblinear",
    )
    rows = [line.split() for line in out.splitlines()[1:-1]]
    assert code == 0
    assert [row[:2] for row in rows] == [
        [role, name] for role in ("policy", "evaluator") for name in ("xgboost", "liblinear")
    ]
    best = min(rows[:2], key=lambda row: float(row[6]))
    learner = load_config("tuned.yaml").policy.learning.learner
    assert learner.name == best[1] and set(best[7:]) <= {
        f"{key}={value}" for key, value in learner.params.items()
    }
    assert rlcop.run("tuned.yaml", out="run", problems=corpus / "test", settings={"iterations": 0})[
        "iterations"
    ]
