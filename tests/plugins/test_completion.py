import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rlcop

GROUP = """fof(a, axiom, ![X]: m(e,X) = X). fof(b, axiom, ![X]: m(i(X),X) = e).
    fof(c, axiom, ![X,Y,Z]: m(m(X,Y),Z) = m(X,m(Y,Z)))."""
COMMUTES = "![X,Y]: m(X,Y) = m(Y,X)"
EXERCISES = [
    f"(![X,Y]: m(m(X,Y),m(X,Y)) = m(m(X,X),m(Y,Y))) => {COMMUTES}",
    f"(![X,Y]: i(m(X,Y)) = m(i(X),i(Y))) => {COMMUTES}",
    f"(![X]: m(X,X) = e) => {COMMUTES}",
    "![X,Y]: ?[Z]: m(X,Z) = Y",
    "![X,Y,Z]: (m(Y,X) = m(Z,X) => Y = Z)",
    "((![X]: m(X,m(X,X)) = e) & ![X,Y]: k(X,Y) = m(X,m(Y,m(i(X),i(Y))))) => k(k(a,b),b) = e",
]


def prove(text, inferences=50_000):
    return rlcop.prove(text=text, config={"engine": "completion"}, inferences=inferences)


@pytest.mark.parametrize("exercise", EXERCISES)
def test_exercises_on_groups(exercise):
    assert prove(f"{GROUP} fof(g, conjecture, {exercise}).").status == "Theorem"


def test_a_false_exercise_is_not_proved():
    assert prove(f"{GROUP} fof(g, conjecture, {COMMUTES}).").status == "GaveUp"


def test_an_equation_of_one_sort_rewrites_no_term_of_another():
    types = "tff(s, type, s: $tType). tff(a, type, a: s). tff(b, type, b: s). tff(x, axiom, ![X, Y]: X = Y)."
    assert prove(types + "tff(g, conjecture, a = b).").status == "GaveUp"


TERMS = st.recursive(
    st.sampled_from("XYZa"),
    lambda t: st.builds("m({},{})".format, t, t) | t.map("i({})".format),
    max_leaves=4,
)
LAWS = st.builds("![X,Y,Z]: {} = {}".format, TERMS, TERMS)


@settings(max_examples=150)
@given(LAWS, LAWS, LAWS)
def test_it_never_proves_what_has_a_countermodel_and_its_proofs_are_accepted(first, second, goal):
    text = f"fof(a, axiom, {first}). fof(b, axiom, {second}). fof(g, conjecture, {goal})."
    result = prove(text, 300)
    assert result.status.exit_code < 2
    assert not (
        result.proved and rlcop.prove(text=text, config="finite-models", inferences=50).status.decided
    )
