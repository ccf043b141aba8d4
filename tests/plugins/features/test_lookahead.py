"""The features that look one step ahead, against what the calculus then does."""

import copy
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rlcop.config.overrides import proving_config
from rlcop.data.demo import generate
from rlcop.learning.model_folder import ModelStore
from rlcop.portfolio.assembly import Strategy
from rlcop.testing.samples import ENDLESS, EQUATIONAL, THEOREMS, make, matrix, wander
from rlcop_core import Budget, Policy, Rule, SparseVector

# Places in the vector, which stored models depend on.
COUNT, GROUND, STUCK, ONLY_REWRITES, CLOSABLE, STEPS = 0, 7, 14, 15, 16, 24
OPENED, WAITING, BINDINGS, COPIES, COPIES_ON_PATH, PREMISE_COPIES, SHARED_SYMBOLS = 54, 79, *range(104, 109)

PROBLEMS = [*THEOREMS, *(text for _, _, text in generate()[::25])]
problems, seeds = st.sampled_from(PROBLEMS), st.integers(0, 1000)
TERMS = st.recursive(st.sampled_from("XYab"), lambda inner: inner.map("f({})".format), max_leaves=2)
LITERALS = st.builds(
    str.format, st.sampled_from(["p({})", "~p({})", "q({},{})", "~q({},{})", "{} = {}"]), TERMS, TERMS
)
CLAUSES = st.lists(st.lists(LITERALS, min_size=2, max_size=3).map(" | ".join), min_size=4, max_size=9).map(
    lambda clauses: "".join(f"cnf(c, axiom, {one})." for one in ["p(a)", "~q(a,b)", *clauses])
)


def start(text, **params):
    return make("calculus", "connection", **params).start(matrix(text))


def features(state, action=None, name="lookahead", **params):
    extractor, vector = make("features", name, **params), SparseVector()
    if action is None:
        extractor.context_features(state, vector)
    else:
        extractor.candidate_features(state, action, vector)
    return dict(vector.items())


@given(problems, seeds)
def test_a_goal_has_as_many_steps_as_the_calculus_lists(text, seed):
    for state in wander(start(text, cut="none"), seed, 15):
        rules = [state.rule(action) for action in state.actions()]
        counts = [min(rules.count(rule), 8) for rule in (Rule.EXTENSION, Rule.REDUCTION)]
        assert features(state).get(STEPS, 0) == sum(counts)


@given(problems, seeds, st.sampled_from(["axioms", "rewrite"]))
def test_an_action_opens_the_other_literals_of_its_clause(text, seed, equality):
    for state in wander(start(text, equality=equality), seed, 10):
        for action in state.actions():
            rule, literals = state.describe(action)
            expected = len(literals) - (rule in (Rule.EXTENSION, Rule.REDUCTION))
            assert features(state, action).get(OPENED + COUNT, 0) == min(expected, 12)


class Peeking(Policy):
    def priors(self, state, actions):
        for action in (None, *actions):
            features(state, action)
        return [1 / len(actions)] * len(actions)


@pytest.mark.parametrize("text", PROBLEMS, ids=range(len(PROBLEMS)))
def test_looking_ahead_does_not_change_a_search(text):
    def search(policy):
        state = start(text, equality="rewrite", cut="exclusive")
        attempt = make("search", "uct").search(state, policy, make("evaluator", "goal-count"), Budget(500), 0)
        return attempt, state.bounded, state.incomplete

    assert search(Peeking()) == search(make("policy", "uniform"))


@given(problems, seeds)
def test_renaming_the_symbols_changes_no_feature(text, seed):
    def seen(problem):
        states = wander(start(problem), seed, 6)
        return [[features(state, one) for one in (None, *state.actions())] for state in states]

    assert seen(text) == seen(re.sub(r"\b(?!fof\b|axiom\b|conjecture\b)([a-z]\w*)", r"\1_too", text))


def test_only_the_conjectures_skolem_symbols_lose_their_names():
    def goal(text, merge_skolems):
        state = start(f"fof(a, axiom, ![X]: (p(X) & q(X))). fof(g, conjecture, {text}).", goal_order="clause")
        state.apply(state.actions()[0])
        return features(state, name="term-walks", parts=("goal",), merge_skolems=merge_skolems)

    alone, beside = "![X]: p(X)", "![X]: (p(X) & q(X))"
    assert goal(alone, False) != goal(beside, False)
    assert goal(alone, True) == goal(beside, True)
    assert goal(alone, True) != goal("![X]: q(X)", True)


def by_action(text, *chosen, **params):
    state = start(text, goal_order="clause", cut="none", **params)
    for number in (0, *chosen):
        state.apply(state.actions()[number])
    return {str(state.describe(action).literals[0]): features(state, action) for action in state.actions()}


def test_a_binding_shows_what_it_does_to_the_waiting_goals():
    found = by_action("fof(a, axiom, p(a) & p(b) & q(b)). cnf(g, negated_conjecture, ~p(X) | ~q(X)).")
    places = (BINDINGS, WAITING + GROUND, WAITING + STUCK, WAITING + CLOSABLE)
    assert [found["p(a)"].get(place, 0) for place in places] == [1, 1, 1, 0]
    assert [found["p(b)"].get(place, 0) for place in places] == [1, 1, 0, 1]


def test_a_rewrite_shows_the_goal_that_it_makes():
    text = (
        "cnf(a, axiom, a = b). cnf(c, axiom, a = c). cnf(p, axiom, p(b)). cnf(g, negated_conjecture, ~p(a))."
    )
    found = by_action(text, equality="rewrite")
    assert (found["a = b"][OPENED + CLOSABLE], found["a = c"][OPENED + ONLY_REWRITES]) == (1, 1)


def test_copies_of_a_clause_and_of_its_premise_are_counted():
    text = (
        "fof(a, axiom, p(z) & ![X]: ((p(X) => p(f(X))) & (p(g(X)) => p(X)))). fof(g, conjecture, p(f(f(z))))."
    )
    found = by_action(text, 0)
    places = (COPIES, COPIES_ON_PATH, PREMISE_COPIES, SHARED_SYMBOLS)
    assert sorted([own.get(place, 0) for place in places] for own in found.values()) == [
        [0, 0, 1, 0],
        [1] * 4,
    ]


class Checking(Policy):
    """A copy of a state remembers nothing, so it previews each action from the start."""

    def priors(self, state, actions):
        for action in (None, *actions):
            assert features(state, action) == features(copy.deepcopy(state), action)
        return [1 / len(actions)] * len(actions)


@given(
    st.one_of(problems, st.sampled_from([ENDLESS, *EQUATIONAL]), CLAUSES),
    st.sampled_from(["mixed", "axioms"]),
)
@settings(max_examples=150)
def test_what_is_remembered_changes_no_feature(text, equality):
    state = start(text, equality=equality)
    make("search", "uct").search(state, Checking(), make("evaluator", "goal-count"), Budget(300), 0)


@pytest.mark.parametrize("text", [*PROBLEMS, *EQUATIONAL], ids=range(len(PROBLEMS + list(EQUATIONAL))))
def test_reusing_scores_changes_no_search(text):
    def search(memoizable):
        strategy = Strategy(proving_config(None, "mizar", None, None, None, []), ModelStore())
        assert strategy.engine.policy.features.memoizable
        strategy.engine.policy.features.memoizable = memoizable
        return strategy.engine.solve(matrix(text), Budget(3000), 0).trajectory

    assert search(True) == search(False)


def test_a_subclass_does_not_inherit_the_promise_that_its_features_may_be_reused():
    class Further(type(make("features", "lookahead"))):
        pass

    assert make("features", "lookahead").memoizable and not Further().memoizable
