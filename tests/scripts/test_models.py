import shutil
import sys

import attrs
import pytest

from rlcop.data.demo import generate
from rlcop.learning.model_folder import SHIPPED_MODELS, load_model
from rlcop_core import RlcopError
from support import ROOT

sys.path.append(str(ROOT))

from scripts.models import training
from scripts.models.__main__ import make
from scripts.models.recipes import NAMES, Pass, Recipe, in_order, read_recipe

PASSES = [
    {"problems": {"first": 0.5, "second": 0.5}, "settings": {"limits.inferences": 400}},
    {"problems": {".": 1}},
    {"problems": {"first": 1}, "skip": "nothing", "train": False, "settings": {"engine.precedence": "late"}},
]


def recipe(passes=PASSES):
    return Recipe(
        name="tiny",
        about="For a test.",
        sets=["problems"],
        problems="problems",
        config="superposition-learned",
        unguided="superposition",
        held_out=["demo"],
        flatters=["It is tiny."],
        settings={"teacher": "instantiate", "limits.inferences": 60, "learner.rounds": 4},
        passes=[Pass(**one) for one in passes],
        origins={"first": [], "second": []},
        figures={"limits.inferences": 60},
    )


@pytest.fixture(scope="module")
def data(tmp_path_factory):
    folder = tmp_path_factory.mktemp("data")
    places = ("problems/first", "problems/second", "problems/first", "problems/second", "held-out/demo")
    for number, (_, title, text) in enumerate(list(generate())[::7][:25]):
        place = folder / places[number % len(places)]
        place.mkdir(parents=True, exist_ok=True)
        (place / f"{title}.p").write_text(text)
    return folder


@pytest.fixture(scope="module")
def made(data, tmp_path_factory):
    out = tmp_path_factory.mktemp("made")
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(out)
        return make(recipe(), data, 1)


def files_of(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_a_run_that_is_stopped_and_has_more_workers_gives_the_same_bytes(made, data, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def stop(*_, **__):
        raise KeyboardInterrupt

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(training, "train", stop)
        make(recipe(), data, 2)
    again = make(recipe(), data, 2)
    assert files_of(again) == files_of(made)
    assert files_of(again.parent / "without") == files_of(made.parent / "without")


def test_each_pass_tries_what_its_recipe_says(made, data):
    run = training.RecipeRun(recipe(), data, made.parent / "run")
    first, second, third = (run.folder.rows(number) for number in range(3))
    proved = {row.problem for row in first if row.status.proved}
    assert len(first) == 10
    assert max(row.inferences for row in first) == 400
    assert proved
    assert {row.problem for row in second} == set(run.corpus.numbers["train"]) - proved
    assert {row.problem for row in third} == {path.stem for path in (data / "problems/first").iterdir()}
    assert [run.folder.has_model(number) for number in range(3)] == [False, True, False]


def test_a_stand_in_learns_from_no_problem_of_its_origin(made, data, tmp_path, monkeypatch):
    run, seen = training.RecipeRun(recipe(), data, made.parent / "run"), set()
    fit = training.fit

    def watched(config, learning, examples, seed):
        seen.update(run.places[number].parts[0] for number in examples.problems)
        return fit(config, learning, examples, seed)

    monkeypatch.setattr(training, "fit", watched)
    run.save(recipe().configured(), tmp_path, without="first")
    assert seen == {"second"}


def test_a_pass_that_has_changed_is_refused(made, data, tmp_path, monkeypatch):
    shutil.copytree(made.parent, tmp_path / "tiny")
    monkeypatch.chdir(tmp_path)
    with pytest.raises(RlcopError, match=r"pass 1 of tiny has changed\. Delete .*/tiny\.$"):
        make(recipe([PASSES[0], {"problems": {"second": 1}}, PASSES[2]]), data, 1)


def test_a_finished_model_is_made_again_only_if_its_recipe_has_changed(made, data, tmp_path, monkeypatch):
    shutil.copytree(made.parent, tmp_path / "tiny")
    monkeypatch.chdir(tmp_path)
    with monkeypatch.context() as patch:
        patch.delattr(training, "fit")
        assert files_of(make(recipe(), data, 1)) == files_of(made)
    again = make(attrs.evolve(recipe(), shipped={"learner.rounds": 2}), data, 1)
    for folder in (again, again.parent / "without/first"):
        assert [one.parts[0].learner["rounds"] for one in load_model(folder).values()] == [2]


def test_a_model_whose_teacher_has_changed_is_refused(made, data, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(made, "teacher/model")
    student = attrs.evolve(recipe(PASSES[:1]), needs=["teacher"], origins={})
    make(student, data, 1)
    (tmp_path / "teacher/model/README.md").write_text("A card teaches nothing.")
    make(student, data, 1)
    (tmp_path / "teacher/model/config.yaml").write_text("extends: completion")
    with pytest.raises(RlcopError, match="a teacher of tiny has changed"):
        make(student, data, 1)


@pytest.mark.parametrize("name", NAMES)
def test_a_shipped_model_has_the_settings_of_its_recipe_and_a_card(name):
    own = read_recipe(name)
    config = attrs.evolve(own, settings={**own.settings, "teacher": None}).configured(own.shipped)
    model = load_model(SHIPPED_MODELS / name)
    assert set(model) == {role for role, _, _ in config.learned()}
    for role, _, learning in config.learned():
        if not learning.fits_itself:
            assert model[role].features == [one.plain() for one in learning.features]
            assert model[role].parts[0].learner == learning.learner.plain()
    assert own.about in (SHIPPED_MODELS / name / "README.md").read_text()


def test_every_shipped_model_has_a_recipe():
    assert {path.parent.name for path in SHIPPED_MODELS.glob("*/model.json")} == set(NAMES)


def test_a_model_is_made_after_those_that_its_recipe_names():
    assert [one.name for one in in_order(["mizar", "clauses"])] == ["clauses", "instances", "mizar"]
    for own in in_order(NAMES):
        every = [own.settings, *(one.settings for one in own.passes)]
        places = [settings.get(key) or "" for settings in every for key in ("teacher", "model")]
        assert {place.partition("/")[0] for place in places if "/" in place} == set(own.needs)
