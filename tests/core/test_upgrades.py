"""A plugin that is written in a way that was removed is told what to change."""

import pytest

import rlcop
from rlcop_core import (
    Attempt,
    Choice,
    Decision,
    Engine,
    FeatureExtractor,
    Node,
    Outcome,
    PluginError,
    Scorer,
    SparseVector,
)
from rlcop_plugins.features import Sizes
from support import SOCRATES


@pytest.mark.parametrize("base", [FeatureExtractor, Sizes])
@pytest.mark.parametrize(
    ("old", "new"), [("state_features", "context_features"), ("action_features", "candidate_features")]
)
def test_an_extractor_is_told_the_name_of_its_method(base, old, new):
    with pytest.raises(PluginError, match=f"Mine must rename its method `{old}` to `{new}`"):
        type("Mine", (base,), {old: lambda *_: None})()


def test_a_caller_of_an_extractor_is_told_the_name_of_its_method():
    class Mine(Scorer):
        def rate_candidates(self, choice, actions):
            Sizes().state_features(choice, SparseVector())

    with pytest.raises(PluginError, match="Call `context_features` in its place"):
        rlcop.prove(text=SOCRATES, config="instantiate", settings={"clause_scorer": Mine()})


def test_a_scorer_is_told_the_name_of_its_method():
    class Mine(Scorer):
        def scores(self, state, actions):
            return [0] * len(actions)

    with pytest.raises(PluginError, match="must override `rate_candidates`: give `scores` that name"):
        rlcop.prove(text=SOCRATES, config="instantiate", settings={"clause_scorer": Mine()})


@pytest.mark.parametrize("base", [Scorer, Engine])
def test_a_scorer_or_an_engine_is_told_to_learn_from_decisions(base):
    with pytest.raises(PluginError, match=r"by `examples_from\(decision\)`"):
        type("Mine", (base,), {"unguided": "none", "examples": lambda *_: ()})()


def test_an_engine_is_told_how_to_make_a_decision():
    with pytest.raises(TypeError, match=r"write Decision\(choice, {action: reward}\)"):
        Decision(Choice(), Node(0, None, (), True), Attempt(Outcome.PROVED))
