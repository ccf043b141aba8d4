import pytest

import rlcop
from rlcop import Status
from rlcop.data.demo import generate
from support import SOCRATES, write

EQUATIONS = "fof(a, axiom, ![X]: f(X) = X). fof(g, conjecture, f(a) = a)."
MIXED = "fof(a, axiom, a = b). fof(b, axiom, p(a)). fof(g, conjecture, p(b))."
SORTED = "tff(s, type, s: $tType). tff(p, type, p: s > $o). tff(g, conjecture, ![X: s]: (p(X) => p(X)))."


def suits(text, **when):
    status = rlcop.prove(text=text, config={"extends": "mlcop", "schedule": [{"when": when}]}).status
    assert status in (Status.THEOREM, Status.GAVE_UP)
    return status is Status.THEOREM


@pytest.mark.parametrize(
    ("trait", "having"), [("equality", [EQUATIONS, MIXED]), ("equational", [EQUATIONS]), ("sorts", [SORTED])]
)
def test_a_slice_is_tried_on_the_problems_that_suit_it(trait, having):
    for text in (SOCRATES, EQUATIONS, MIXED, SORTED):
        assert suits(text, **{trait: True}) == (text in having) != suits(text, **{trait: False})


@pytest.mark.parametrize(
    ("text", "goal"),
    [
        ("fof(a, axiom, p). fof(g, conjecture, p).", True),
        ("cnf(a, axiom, p). cnf(g, negated_conjecture, ~p).", True),
        ("(declare-const p Bool) (assert p) (assert (not p)) (check-sat)", True),
        ("cnf(a, axiom, p). cnf(b, hypothesis, ~p).", False),
    ],
)
def test_a_slice_can_ask_for_a_goal(text, goal):
    for asked in (True, False):
        config = {"extends": "mlcop", "schedule": [{"when": {"goal": asked}}]}
        assert rlcop.prove(text=text, config=config).proved == (asked == goal)


def test_a_model_knows_the_symbols_that_it_was_trained_on(learned):
    familiar = generate()[0][2]
    assert suits(familiar, known_by=learned) and not suits(familiar, unknown_to=learned)
    assert suits(SOCRATES, unknown_to=learned) and not suits(SOCRATES, known_by=learned)


def test_a_model_without_a_record_of_symbols_is_refused(cli):
    config = write("c.yaml", "schedule:\n  - when: {known_by: mizar}\n")
    code, _, errors = cli("prove", write("a.p", SOCRATES), "--config", config)
    assert code == 2 and "c.yaml:2" in errors and "no record of the symbols" in errors
