"""The Python API takes Python things."""

import copy
import json
import subprocess
import sys
from pathlib import Path

import nbformat
import numpy as np
import pytest
from nbclient import NotebookClient

import rlcop
from rlcop_core import Evaluator, FeatureExtractor
from support import QUICK, ROOT, SOCRATES, outcomes, summary, write


def evaluator(base):
    """Of a class that no worker can import, as in a notebook."""

    class Mine(Evaluator):
        calls = 0

        def __init__(self, base):
            self.base = base

        def value(self, state):
            self.calls += 1
            return self.base**state.goal_count

    return Mine(base)


def counts(results):
    return [(result.status, result.inferences) for result in results]


def test_an_object_does_what_the_component_of_that_name_does(corpus):
    mine = evaluator(0.5)
    assert rlcop.prove(text=SOCRATES, config="uct", settings={"evaluator": mine}).proved and mine.calls
    given, named, other = (
        counts(rlcop.prove_many(corpus / "test", config="uct", inferences=3000, settings=settings))
        for settings in ({"evaluator": mine}, {"evaluator.base": 0.5}, {})
    )
    assert given == named != other


def test_a_run_records_an_object_and_asks_for_it_again(corpus, cli):
    def run(mine):
        settings = {"evaluator": mine, "limits.inferences": 500}
        return rlcop.run("uct", out="run", problems=corpus / "test", settings=settings)

    assert run(evaluator(0.5)) == run(evaluator(0.5))
    with pytest.raises(rlcop.RlcopError, match=r"base is 0\.5 there and 0\.6 here"):
        run(evaluator(0.6))
    code, _, error = cli("run", "run/config.yaml", "--out", "run")
    assert code == 2 and 'settings={"evaluator": Mine(base=0.5)}' in error
    assert cli("report", "run")[0] == 0
    assert not [
        path for path in Path("run").rglob("*") if path.is_file() and path.read_bytes()[:1] == b"\x80"
    ]


def test_a_run_learns_from_features_that_are_an_object(corpus):
    class Depth(FeatureExtractor):
        def candidate_features(self, state, action, out):
            out.add(state.rule(action), 1 + state.path_length)

    settings = {"features": [Depth()], "limits.inferences": 1000, "iterations": 1}
    rlcop.run("liblinear", out="run", problems=corpus / "test", settings=settings)
    assert summary("run")[1]["training"]["policy"]["examples"]
    assert rlcop.prove(text=SOCRATES, model="run", settings={"features": settings["features"]}).proved


def test_a_config_is_a_dict_and_a_number_is_numpys(corpus):
    config = {"extends": "uct", "search": {"exploration": np.float32(3)}, "evaluator.base": np.float64(0.5)}
    ours = rlcop.prove_many(corpus / "test", config=config, inferences=np.int64(900), workers=np.int32(2))
    plain = {"search.exploration": 3, "evaluator.base": 0.5}
    assert counts(ours) == counts(
        rlcop.prove_many(corpus / "test", config="uct", inferences=900, settings=plain)
    )
    with pytest.raises(rlcop.RlcopError, match="workers must be"):
        rlcop.prove_many(corpus, workers=0)


def test_a_copy_of_a_state_is_independent():
    state = rlcop.start(text=SOCRATES)
    state.apply(state.actions()[0])
    goals, twin = state.goals(), copy.deepcopy(state)
    while not twin.closed:
        twin.apply(twin.actions()[0])
    assert state.goals() == goals and not state.closed
    del state
    twin.undo(1)
    assert twin.goals() == goals


def test_a_sweep_gives_its_table_and_loads_into_pandas(corpus, learned):
    grid = {"name": "mine", "extends": "uct", "grid": {"evaluator": [evaluator(0.1), evaluator(0.99)]}}
    table = rlcop.sweep(
        ["uct", grid], out="s", problems=corpus / "train", settings={"limits.inferences": 900}
    )
    assert [row["evaluator"] for row in table] == [None, "Mine(base=0.1)", "Mine(base=0.99)"]
    assert outcomes(next(Path("s").glob("*0.1*"))) != outcomes("s/uct")
    proved = rlcop.load("s").groupby("config").proved.sum()
    assert dict(proved) == {row["config"]: row["train_mean"] for row in table}
    curve = rlcop.load(learned, per="iteration").query("split == 'test'")
    assert list(curve.solved) == [entry["test"]["solved"] for entry in summary(learned)]
    assert len(rlcop.load(learned)) == len(outcomes(learned)) > QUICK["iterations"]


def test_a_result_shows_its_tableau_with_the_users_text_as_text():
    shown = rlcop.prove(text="fof(g, conjecture, '<i>' | ~'<i>').", config="uct")._repr_html_()
    assert "Theorem" in shown and "extension with g" in shown and "&lt;i&gt;" in shown and "<i>" not in shown


@pytest.mark.outside
def test_the_example_notebook_runs_with_progress_bars():
    notebook = nbformat.read(ROOT / "examples/workbench.ipynb", 4)
    NotebookClient(notebook, timeout=600).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    shown = json.dumps(outputs)
    assert "extension with men" in shown and "Shallow(factor=0.7)" in shown and "widget-view" in shown
    assert not [output for output in outputs if output.get("name") == "stderr"]


@pytest.mark.outside
def test_a_script_with_no_main_guard_can_start_a_local_cluster():
    write("a.p", SOCRATES)
    write("b.p", SOCRATES)
    script = """import rlcop
print("begun", flush=True)
print([r.status.value for r in rlcop.prove_many(["a.p", "b.p"], settings={"executor": "dask"}, workers=1)])
assert __file__
"""
    run = subprocess.run([sys.executable, write("script.py", script)], capture_output=True, text=True)
    assert (run.returncode, run.stdout) == (0, "begun\n['Theorem', 'Theorem']\n"), run.stderr
