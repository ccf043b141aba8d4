import formulas
import pytest
from hypothesis import given
from hypothesis import strategies as st

import rlcop
from rlcop import Status
from rlcop_core import Rule
from support import SEARCHES, SOCRATES, status


def observe(state):
    return (
        state.goals(),
        state.path(),
        state.actions(),
        state.goal_count,
        state.binding_count(),
    )


def test_a_proof_by_hand():
    state = rlcop.start(text=SOCRATES)
    moves = []
    while not state.closed:
        (action,) = state.actions()
        moves.append(
            (list(map(str, state.goals())), list(map(str, state.path())), str(state.describe(action)))
        )
        state.apply(action)
    assert moves == [
        ([], [], "start ~mortal(socrates)"),
        (["~mortal(socrates)"], [], "extension mortal(V0) | ~man(V0)"),
        (["~man(socrates)"], ["~mortal(socrates)"], "extension man(socrates)"),
    ]
    assert [step.rule for step in state.tableau()] == [Rule.START, Rule.EXTENSION, Rule.EXTENSION]


@given(formulas.first_order, formulas.first_order, st.sampled_from(["axioms", "mixed"]), st.randoms())
def test_undo_restores_any_earlier_state(axiom, conjecture, equality, random):
    state = rlcop.start(text=formulas.problem(axiom, conjecture), settings={"calculus.equality": equality})
    history = [observe(state)]
    for _ in range(25):
        if state.actions() and random.random() < 0.75:
            state.apply(random.choice(state.actions()))
            history.append(observe(state))
            assert state.goal_count == len(state.goals())
        else:
            state.undo(random.randrange(len(history)))
            del history[state.steps + 1 :]
            assert observe(state) == history[-1]


@given(st.lists(st.integers(0, 60) | st.integers(-(2**63), 2**63 - 1)))
def test_any_integer_is_applied_or_refused_without_a_change(codes):
    state = rlcop.start(
        text=SOCRATES + "fof(e, axiom, plato = socrates).", settings={"calculus.equality": "mixed"}
    )
    for code in codes:
        before = observe(state)
        try:
            state.apply(code)
        except ValueError:
            assert observe(state) == before


def test_unification_has_an_occurs_check():
    assert status("cnf(a, axiom, p(X, f(X))). cnf(b, axiom, ~p(Y, Y)).") is Status.SATISFIABLE
    assert status("cnf(a, axiom, p(X, X)). cnf(b, axiom, ~p(Y, f(Y))).") is Status.SATISFIABLE


@pytest.mark.parametrize("config", SEARCHES)
def test_contradictory_axioms_are_reached_though_the_conjecture_never_ends(config):
    text = "fof(a, axiom, ![X]: (q(f(X)) => q(X))). fof(b, axiom, q(d) & p & ~p). fof(g, conjecture, q(c))."
    assert status(text, config) is Status.CONTRADICTORY_AXIOMS


def test_a_lemma_saves_a_second_proof():
    text = "fof(a, axiom, p & (p => q) & (q => r) & (q => s)). fof(g, conjecture, r & s)."
    with_lemmas, without = (
        rlcop.prove(text=text, config="mlcop", settings={"calculus.lemmas": on}) for on in (True, False)
    )
    assert "lemma with" in with_lemmas.tableau
    assert with_lemmas.steps < without.steps


@pytest.mark.parametrize("config", SEARCHES)
@pytest.mark.parametrize("settings", [{"calculus.cut": "inclusive"}, {"calculus.path_limit": 1}])
def test_a_search_that_dropped_steps_reports_no_non_theorem(config, settings):
    text = "fof(a, axiom, p(a) & p(b) & r(b) & ![X]: (r(X) => s(X)) & ![X]: (s(X) => q(X)))."
    text += "fof(g, conjecture, ?[X]: (p(X) & q(X)))."
    assert status(text, config) is Status.THEOREM
    assert status(text, config, settings=settings) in (Status.GAVE_UP, Status.THEOREM)
    assert status(text, "mlcop", settings=settings) is Status.GAVE_UP


@pytest.mark.parametrize("config", SEARCHES)
def test_doubling_terms_end_at_a_limit(config):
    text = "cnf(a, axiom, p(X,Y) | ~p(f(X,X),f(Y,Y))). cnf(b, axiom, p(X,X)). cnf(c, axiom, ~p(Z,W) | ~q(Z))."
    text += "cnf(d, axiom, q(c) | ~p(c,d))."
    assert status(text, config, inferences=20_000).exit_code == 1


def test_a_proof_too_large_to_write_does_not_count():
    chain = " | ".join(f"~e(X{i},f(X{i + 1},X{i + 1}))" for i in range(40))
    result = rlcop.prove(text=f"cnf(a, axiom, e(X,X)). cnf(g, negated_conjecture, {chain}).", config="mlcop")
    assert result.status is Status.RESOURCE_OUT
    assert "cannot be checked" in result.reason


def test_rewriting_replaces_the_equality_axioms():
    text = "fof(a, axiom, ![X]: (n(X) => g(X) = X)). fof(b, axiom, n(a) & p(h(a,b)))."
    text += "fof(g, conjecture, p(h(g(g(a)),b)))."
    result = rlcop.prove(text=text, config="mlcop", settings={"calculus.equality": "rewrite"})
    assert "1. ~p(h(g(g(a)),b))   [rewrite with a]\n  2. ~p(h(g(a),b))" in result.tableau
    assert rlcop.check(text=text, proof=result.proof) is Status.THEOREM
    lacking = "fof(a, axiom, a = b). fof(g, conjecture, p(a))."
    assert status(lacking, settings={"calculus.equality": "rewrite"}) is Status.GAVE_UP


def test_mixed_equality_uses_an_equation_between_variables():
    text = "fof(a, axiom, ![X, Y]: ((q(X) & q(Y)) => X = Y)). fof(b, axiom, q(a) & q(b) & p(a))."
    text += "fof(g, conjecture, p(b))."
    assert status(text, settings={"calculus.equality": "rewrite"}) is Status.GAVE_UP
    assert status(text, settings={"calculus.equality": "mixed"}) is Status.THEOREM


def test_mixed_equality_lacks_axioms_too_and_so_shows_no_non_theorem():
    text = "fof(a, axiom, ![X, Y]: ((q(X) & q(Y)) => X = Y)). fof(g, conjecture, a != b)."
    state = rlcop.start(text=text, settings={"calculus.equality": "mixed"})
    assert state.incomplete
