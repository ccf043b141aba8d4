from itertools import product

import formulas
import pytest
from hypothesis import given
from hypothesis import strategies as st

import rlcop
from rlcop.clausify.clausifier import ClausifyParams, clausify
from rlcop.data.problems import from_text
from rlcop.logic.clock import Untimed
from rlcop.syntax.languages import read_problem
from rlcop_core import Role


def matrix(text, **params):
    return clausify(
        read_problem(from_text(text).source(), Untimed()), ClausifyParams(**params), Untimed()
    ).matrix


def clauses(text, **params):
    return [str(clause) for clause in matrix(text, **params).clauses]


@given(formulas.propositional, st.sampled_from([1, 2, 32]))
def test_the_clauses_have_the_models_of_the_formula(formula, most):
    made = matrix(f"fof(a, axiom, {formulas.text(formula)}).", most_copies=most)
    defined = [symbol.name for symbol in made.fresh]
    for model in formulas.models(p=0, q=0, r=0, s=0):
        extensions = (
            model | dict(zip(defined, values, strict=True))
            for values in product([(0,), (1,)], repeat=len(defined))
        )
        satisfiable = any(
            all(
                any(truth[atom[0].name][0] == positive for positive, atom in clause.literals)
                for clause in made.clauses
            )
            for truth in extensions
        )
        assert satisfiable == bool(formulas.value(formula, model))


def test_a_skolem_term_has_the_variables_that_its_scope_uses():
    assert clauses("fof(a, axiom, ![X,Y]: ?[Z]: (r(Y,Z) & ?[W]: q(Z,W))).") == [
        "r(X2,sk1(X2))",
        "q(sk1(X2),sk2(X2))",
    ]


def test_a_clause_keeps_its_source():
    made = matrix("fof(a, axiom, p & q). fof(g, conjecture, r).")
    assert [clause[1:] for clause in made.clauses] == [
        (Role.CONJECTURE, "g"),
        (Role.AXIOM, "a"),
        (Role.AXIOM, "a"),
    ]


def test_equality_axioms_are_added_only_as_needed():
    assert clauses("cnf(a, axiom, p(f(a))).") == ["p(f(a))"]
    assert clauses("cnf(a, axiom, f(X) != a).") == ["f(X) != a", "X = X"]
    assert clauses("cnf(a, axiom, f(a) = a | p(a)).")[-2:] == [
        "X != Y | f(X) = f(Y)",
        "X != Y | ~p(X) | p(Y)",
    ]


def test_a_disequation_with_a_variable_is_resolved():
    assert clauses("cnf(a, axiom, X != f(Y) | p(X)).") == ["p(f(Y))"]
    assert clauses("cnf(a, axiom, X != f(X) | p(X)).")[0] == "X != f(X) | p(X)"


def nested(connective, count):
    return "".join(f"(p{i} {connective} " for i in range(count)) + "q" + ")" * count


def test_nested_equivalences_give_few_clauses():
    assert len(clauses(f"fof(a, axiom, {nested('<=>', 40)}).")) < 600


DEEP = "f(" * 2000 + "a" + ")" * 2000
WIDE = " & ".join(f"p{i}" for i in range(3000))


@pytest.mark.parametrize(
    "text",
    [
        f"fof(a, axiom, ![X]: p(X,X)). fof(g, conjecture, p({DEEP},{DEEP})).",
        f"fof(a, axiom, {WIDE}). fof(g, conjecture, {WIDE}).",
        f"fof(a, axiom, {nested('&', 20_000)}). fof(g, conjecture, q).",
        f"fof(a, axiom, q). fof(g, conjecture, {'~ ' * 50_000} q).",
    ],
    ids=["deep term", "wide conjunction", "nested conjunction", "negations"],
)
def test_large_shapes_are_proved_and_checked(text):
    assert rlcop.prove(text=text, config="mlcop").proved
