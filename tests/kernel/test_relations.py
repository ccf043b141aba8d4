"""The kernel's check of a model that grows, against plain evaluation."""

from itertools import product

import formulas
from hypothesis import given, settings
from hypothesis import strategies as st

from rlcop.data.problems import from_text
from rlcop.kernel.lines import InvalidProof
from rlcop.kernel.relations import Relations
from rlcop.logic.clock import UNTIMED
from rlcop.logic.problem import Problem
from rlcop.syntax.languages import read_problem
from rlcop_core import Symbol

TERMS = st.sampled_from(["X", "Y", "X", "Y", ("a",)])
OPEN = st.recursive(
    st.tuples(st.just("p"), TERMS) | st.tuples(st.sampled_from("rr="), TERMS, TERMS) | formulas.CONSTANTS,
    lambda inner: formulas.grow(inner) | st.tuples(st.sampled_from("!?"), st.sampled_from("XY"), inner),
    max_leaves=8,
)
CLOSED = st.builds(lambda a, b, body: (a, "X", (b, "Y", body)), *[st.sampled_from("!!?")] * 2, OPEN)
ELEMENTS = "ab"
ALL = [(Symbol("p", 1), one) for one in ELEMENTS] + [
    (Symbol("r", 2), *pair) for pair in product(ELEMENTS, repeat=2)
]


def holds(formula, facts, size):
    model = {"p": [one in facts for one in ALL[:2]], "a": (0,), "domain": range(size)}
    model["r"] = [ALL[2 + 2 * first + second] in facts for second in (0, 1) for first in (0, 1)]
    return formulas.value(formula, model)


def accepts(model, problem, facts, keep):
    try:
        model.extend(problem, facts, UNTIMED, keep)
    except InvalidProof:
        return False
    return True


@settings(max_examples=600)
@given(CLOSED, st.integers(1, 2), *[st.sets(st.sampled_from(ALL))] * 3)
def test_it_accepts_exactly_the_models(formula, size, first, second, third):
    first = sorted(fact for fact in first if set(fact[1:]) <= set(ELEMENTS[:size]))
    problem = read_problem(from_text(f"fof(a, axiom, {formulas.text(formula)}).").source(), UNTIMED)
    model, sorts = Relations(), [("$i", one) for one in ELEMENTS]
    if not accepts(model, problem, sorts[:size] + first, True):
        assert not holds(formula, first, size) and not model.facts
        return
    assert holds(formula, first, size)
    for more in (sorted(second), sorted(third)):
        nothing = Problem("", [], problem.signature)
        assert accepts(model, nothing, sorts + more, False) == holds(formula, first + more, 2)


def test_a_fact_about_no_element_is_refused():
    problem = read_problem(from_text("fof(a, axiom, ?[X]: p(X)).").source(), UNTIMED)
    assert not accepts(Relations(), problem, [("$i", "a"), ALL[1]], True)
    assert accepts(Relations(), problem, [("$i", "b"), ALL[1]], True)
