"""An engine brings its own config keys, and its choices can be learned."""

import pytest

import rlcop
from rlcop.config.load import load_config
from rlcop.config.overrides import from_mapping
from rlcop_core import RlcopError, Scorer, SparseVector
from support import SOCRATES, write

PLUGIN = """
from rlcop_core import *

class Mine(Engine):
    slots = {"helper": Slot("evaluator", {"name": "goal-count", "base": 0.5})}
    slots["search"] = Slot("search", "puct")
    uses = ("policy",)

    def solve(self, matrix, budget, seed):
        return Finding(Outcome.GAVE_UP, reason=self.helper.label + self.search.label + self.policy.label)

@hookimpl
def register_engines(register):
    register("mine", Mine)
"""


@pytest.fixture
def mine():
    write("mine.py", PLUGIN)
    return write("mine.yaml", "plugins: [mine.py]\nengine: mine")


def test_each_slot_has_the_default_of_the_engine_that_is_chosen(mine):
    reason = rlcop.prove(text=SOCRATES, config=mine).reason
    assert all(name in reason for name in ('"goal-count"', '"puct"', '"uniform"'))
    other = load_config(mine, from_mapping({"engine": "tableau"}))
    assert other.slots["search"].name == "uct" and "helper" not in other.slots


def test_parameters_reach_a_default_and_outlast_its_naming(mine):
    typed = {"search.playouts": 7, "helper.base": 0.25}
    for more in ({}, {"search": "puct"}):
        slots = load_config(mine, from_mapping(typed | more)).slots
        assert (slots["search"].params["playouts"], slots["helper"].params["base"]) == (7, 0.25)
    assert load_config(mine, from_mapping(typed | {"search": "uct"})).slots["search"].params["playouts"] != 7


def test_a_slot_is_a_key_only_where_its_engine_is_known(mine):
    with pytest.raises(RlcopError, match='no key "helper"'):
        load_config("uct", from_mapping({"helper": "goal-count"}))
    write("mine.py", PLUGIN.replace('"helper"', '"seed"') + "\n")
    with pytest.raises(RlcopError, match='slot "seed", but every config has that key'):
        load_config(mine)


def test_a_scorer_can_hand_its_choice_to_its_extractor():
    seen = []

    class Reader(Scorer):
        unguided = "none"

        def rate_candidates(self, state, actions):
            self.features.context_features(state, vector := SparseVector())
            seen.append(
                (state.clause.source, len(vector.items()), state.facts()["literals"], len(state.goals()))
            )
            return [0] * len(actions)

    result = rlcop.prove(
        text=SOCRATES, model="instances", settings={"clause_scorer.name": Reader()} | features()
    )
    assert result.proved and all(all(one) for one in seen) and len(seen) == 4


def features():
    learning = load_config(None, from_mapping({"model": "instances"})).slots["clause_scorer"].learning
    return {"clause_scorer.features": [one.plain() for one in learning.features]}
