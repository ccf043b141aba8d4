import pytest

from rlcop.testing import check_component, components
from rlcop.testing.samples import make
from rlcop_core import Attempt, Evaluator, Outcome, Policy, Search


@pytest.mark.parametrize(("kind", "name"), components("rlcop_plugins"))
def test_a_built_in_conforms(kind, name):
    if kind == "learner" and (missing := make(kind, name).missing_to_train()):
        pytest.skip(missing)
    check_component(kind, name)


@pytest.mark.parametrize("params", [{"equality": "rewrite"}, {"equality": "mixed"}, {"cut": "exclusive"}])
def test_the_calculus_conforms_with_other_parameters(params):
    check_component("calculus", "connection", params)


class TooHigh(Evaluator):
    def value(self, state):
        return 1.0 + state.steps


class Meddling(Policy):
    def priors(self, state, actions):
        state.apply(actions[0])
        return [1.0] * len(actions)


class Boastful(Search):
    def search(self, *arguments):
        return Attempt(Outcome.PROVED)


@pytest.mark.parametrize(
    ("kind", "faulty"), [("evaluator", TooHigh), ("policy", Meddling), ("search", Boastful)]
)
def test_a_broken_contract_is_caught(kind, faulty):
    with pytest.raises(AssertionError):
        check_component(kind, faulty())
