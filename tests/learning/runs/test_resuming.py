"""Runs go on after an upgrade. The folders under stored/COMMIT were written by that release."""

import json
import shutil
from pathlib import Path

import pytest

import rlcop
from rlcop import RlcopError
from rlcop.config import layers, load, places
from rlcop.config.load import load_config
from rlcop.learning import model_folder as models
from rlcop.learning.autotuning.folder import Folder
from rlcop.learning.autotuning.guidance import GuidanceTraining
from rlcop.learning.model_folder import load_model
from rlcop.learning.runs import resuming
from rlcop.learning.runs.folder import OtherConfig, RunFolder
from support import ROOT, outcomes, summary, write

STORED = ROOT / "tests/learning/stored"
PROBLEMS = STORED / "problems"
SMALL = {"limits.inferences": 2000, "iterations": 1}


def run(config, model=None, out="run", **more):
    return rlcop.run(config, out=out, problems=PROBLEMS, model=model, settings=SMALL | more, workers=1)


def trained(iteration):
    return load_model(RunFolder(Path("run")).model(iteration))["instance_scorer"].parts


@pytest.fixture
def upgrade(monkeypatch):
    """Moves the install, and changes a text in one of its configs."""

    def install(config, old, new):
        configs = shutil.copytree(places.SHIPPED, Path("new/configs").resolve())
        shipped = shutil.copytree(models.SHIPPED_MODELS, Path("new/rlcop/pretrained").resolve())
        text = (configs / config).read_text()
        assert old in text
        write(configs / config, text.replace(old, new))
        for module in (places, layers, load):
            monkeypatch.setattr(module, "SHIPPED", configs)
        for module in (models, places, layers, resuming):
            monkeypatch.setattr(module, "SHIPPED_MODELS", shipped)
        return shipped

    return install


def test_a_run_of_a_shipped_config_that_has_changed_goes_on_as_it_began(caplog):
    shutil.copytree(STORED / "b56fbc6/learned", "run")
    before = outcomes("run")
    run("instantiate-learned", iterations=2)
    assert outcomes("run")[: len(before)] == before and len(summary("run")) == 3
    assert trained(2)[0].learner["rounds"] == 60
    engine = load_config("run/config.yaml").engine.params
    assert (engine["multi_triggers"], engine["surroundings"]) == (0, False)
    assert "keeps the settings that it was started with" in caplog.text


@pytest.mark.parametrize(
    ("stored", "config", "settings", "message"),
    [
        ("b56fbc6/learned", "instantiate-learned", {"learner.rounds": 128}, "rounds is 60 there and 128"),
        ("b56fbc6/learned", "instantiate-learned", {"engine.surroundings": True}, "surroundings is false"),
        ("b56fbc6/learned", "instantiate-learned", {"model": "instances"}, "model is null"),
        ("b56fbc6/learned", "instantiate", {}, "another config"),
        ("b56fbc6/from-model", "instantiate-learned", {}, "model is"),
        ("b18ebfc/explored", "uct", {}, "exploration is 3.0 there and 2.0 here"),
    ],
)
def test_the_users_own_change_to_an_older_run_is_refused(stored, config, settings, message):
    shutil.copytree(STORED / stored, "run")
    with pytest.raises(OtherConfig, match=message):
        run(config, **settings)


@pytest.mark.parametrize("release", ["b56fbc6", "b18ebfc"])
def test_an_older_run_recovers_the_shipped_model_that_it_began_with(release):
    shutil.copytree(STORED / release / "from-model", "run")
    run("instantiate-learned", "instances", iterations=2)
    assert len(trained(2)) == 2 and trained(2)[0] == trained(1)[0]


def test_an_older_run_that_has_not_trained_takes_the_installed_model(caplog):
    shutil.copytree(STORED / "b56fbc6/from-model-untrained", "run")
    assert load_config("run/config.yaml").model == load_config({"model": "instances"}).model
    run("instantiate-learned", "instances")
    assert len(summary("run")) == 2 and caplog.text.count("has no copy of its first model") == 1


def test_an_older_run_that_stopped_early_still_keeps_all_its_trees():
    shutil.copytree(STORED / "format-1", "run")
    rlcop.run("run/config.yaml", out="run", problems=PROBLEMS)
    assert load_config("run/config.yaml").slots["policy"].learning.learner.params["keep_best"] is False


def test_an_older_run_outlasts_a_later_change_too(upgrade):
    shutil.copytree(STORED / "b18ebfc/explored", "run")
    upgrade("uct.yaml", "playouts: 2000", "playouts: 7")
    run("uct", **{"search.exploration": 3})
    assert load_config("run/config.yaml").slots["search"].params["playouts"] == 2000


def test_an_upgrade_changes_neither_the_settings_nor_the_model_of_a_run(upgrade):
    mine = write("mine.yaml", "extends: instantiate-learned\nlearner: {rounds: 3}")
    run(mine, "instances", "unbroken")
    run(mine, "instances", iterations=0)
    first = load_model(models.SHIPPED_MODELS / "instances")["instance_scorer"].parts[0]
    shipped = upgrade("instantiate-learned.yaml", "batch: 15", "batch: 1")
    shutil.rmtree(shipped / "instances")
    shutil.copytree(shipped / "theories", shipped / "instances")
    run(mine, "instances")
    assert outcomes("run") == outcomes("unbroken") and trained(1)[0] == first
    Path("run").rename("moved")
    assert len(rlcop.run("moved/config.yaml", out="moved")["iterations"]) == 2
    write(mine, "extends: instantiate-learned")
    with pytest.raises(OtherConfig, match="rounds is 3 there"):
        run(mine, "instances", "moved")


def test_a_run_keeps_its_number_of_iterations(upgrade):
    options = {"out": "run", "problems": PROBLEMS, "settings": {"learner.rounds": 2}, "workers": 1}
    count = len(rlcop.run("instantiate-learned", **options)["iterations"])
    upgrade("instantiate-learned.yaml", "iterations: ", "iterations: 1")
    assert len(rlcop.run("instantiate-learned", **options)["iterations"]) == count


def test_a_sweep_keeps_its_settings_unless_it_is_redone(upgrade):
    def playouts(**more):
        rlcop.sweep("uct", out="sweep", problems=PROBLEMS, settings=SMALL, workers=1, **more)
        return json.loads(Path("sweep/uct/run.json").read_text())["settings"]["search"]["playouts"]

    assert playouts() == 2000
    upgrade("uct.yaml", "playouts: 2000", "playouts: 7")
    assert (playouts(), playouts(redo=True)) == (2000, 7)


def test_a_path_that_now_leads_to_another_model_is_refused(learned):
    shutil.copytree(learned / "iterations/001", "source/iterations/001")
    run("policy-value", "source", iterations=0)
    shutil.copytree(learned / "iterations/002", "source/iterations/002")
    with pytest.raises(RlcopError, match="model is"):
        run("policy-value", "source", iterations=0)


def test_the_training_of_guidance_goes_on_as_it_began():
    folder = Folder(Path("learned"), "", 1.0)
    shutil.copytree(STORED / "b56fbc6/from-model", folder.work / "instantiation")
    config = GuidanceTraining("instantiation", folder, None).config
    assert config.engine.params["multi_triggers"] == 0
    assert load_model(Path(config.model))["instance_scorer"].parts[0].learner["rounds"] == 100
