import json
import shutil
from pathlib import Path

import pytest

import rlcop
from rlcop import RlcopError
from rlcop.learning.runs.folder import RunFolder
from support import QUICK, SOCRATES, summary, write


@pytest.fixture
def model(learned, tmp_path):
    return shutil.copytree(learned / "iterations/001/model", tmp_path / "model")


def change_index(model, change):
    index = json.loads((model / "model.json").read_text())
    change(index)
    write(model / "model.json", json.dumps(index))


@pytest.mark.parametrize(
    ("inside", "iteration"), [("", 2), ("iterations/001", 1), ("iterations/001/model", 1)]
)
def test_a_model_brings_its_config_and_repeats_its_iteration(learned, corpus, inside, iteration):
    results = rlcop.prove_many(corpus / "test", model=learned / inside)
    rows = [row for row in RunFolder(learned).rows(iteration) if row.split == "test"]
    assert [(result.status, result.inferences) for result in results] == [
        (row.status, row.inferences) for row in rows
    ]


@pytest.mark.parametrize("features", ["abstract", [{"name": "term-walks", "length": 2}, "abstract"]])
def test_a_model_refuses_other_features(model, features):
    with pytest.raises(RlcopError, match="was trained with the features"):
        rlcop.prove(text=SOCRATES, model=model, settings={"policy.features": features})


def test_a_stored_config_names_no_plugin_file_executor_or_parent(model, tmp_path):
    write(model / "evil.py", "open('ran', 'w')")
    write(model / "parent.yaml", "plugins: evil.py")
    write(
        model / "config.yaml",
        "extends: parent.yaml\nplugins: [evil.py]\nexecutor: absent\npolicy: {name: learned, model: x}",
    )
    results = rlcop.prove_many([write("a.p", SOCRATES), write("b.p", SOCRATES)], model=model)
    assert all(result.proved for result in results)
    assert not (tmp_path / "ran").exists()


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda index: index.update(format=99), "Upgrade rlcop"),
        (lambda index: index.update(guides=[]), "damaged"),
        (
            lambda index: index["guides"]["policy"]["parts"][0]["files"].update({"../../x": 0}),
            "not a plain file name",
        ),
        (lambda index: index["guides"]["policy"]["parts"][0]["files"].update({"forest.bin": 0}), "checksum"),
        (lambda index: index["guides"]["policy"]["parts"][0]["files"].pop("forest.bin"), "cannot read it"),
        (
            lambda index: index["guides"]["policy"]["parts"][0]["learner"].update(name="os.system"),
            "no learner",
        ),
    ],
)
def test_a_damaged_model_is_refused(model, change, message):
    change_index(model, change)
    with pytest.raises(RlcopError, match=message):
        rlcop.prove(text=SOCRATES, model=model)


def test_frozen_models_from_other_runs(learned, corpus):
    frozen = {"policy.model": learned, "evaluator.model": learned / "iterations/001"}
    rlcop.run("policy-value", out="run", problems=corpus / "test", settings=QUICK | frozen)
    assert [entry["training"] for entry in summary("run")] == [{}, {}]
    for role, iteration in (("policy", 2), ("evaluator", 1)):
        forest = f"{role}/forest.bin"
        assert (RunFolder(Path("run")).model(1) / forest).read_bytes() == (
            RunFolder(learned).model(iteration) / forest
        ).read_bytes()


def test_learning_can_start_from_a_model(learned, corpus):
    settings = QUICK | {"model": learned, "iterations": 1}
    first, second = rlcop.run("policy-value", out="run", problems=corpus / "train", settings=settings)[
        "iterations"
    ]
    unguided, *_, last = (entry["train"]["solved"] for entry in summary(learned))
    assert first["train"]["solved"] == last > unguided < second["train"]["solved"]
    index = json.loads(Path("run/iterations/001/model/model.json").read_text())
    assert len(index["guides"]["policy"]["parts"]) == 2
