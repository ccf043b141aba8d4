"""Formulas as Python objects."""

import copy
import pickle
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rlcop
from rlcop import logic
from rlcop.logic import (
    Array,
    Bool,
    Constant,
    Function,
    Int,
    Predicate,
    Proposition,
    Real,
    Sort,
    SortError,
    Variable,
    all_of,
    any_of,
    constants,
    distinct,
    exists,
    forall,
    if_then_else,
    implies,
    store,
)

Person = Sort("Person")
ann, bo = constants("ann bo", Person)
x, n, r = Variable("x", Person), Constant("n", Int), Constant("r", Real)
likes, age = Predicate("likes", Person, Person), Function("age", Person, Int)
p, q = Proposition("p"), Proposition("q")
row = Constant("row", Array(Int, Int))


def test_every_public_name_is_there():
    assert all(getattr(logic, name) is not None for name in logic.__all__)


def test_equal_formulas_are_one_object_that_cannot_change():
    one, other = (
        forall(x, likes(x, ann)),
        forall([Variable("x", Sort("Person"))], likes(x, Constant("ann", Person))),
    )
    assert one is other is pickle.loads(pickle.dumps(one)) is copy.deepcopy(one)
    assert (
        len({one, other, likes(ann, bo), likes(bo, ann), Constant("ann"), ann, Variable("ann", Person)}) == 6
    )
    with pytest.raises(AttributeError):
        one.sort = Int


@pytest.mark.parametrize(
    ("formula", "text"),
    [
        (forall(x, implies(likes(x, ann), age(x) >= 18)), "∀x. likes(x, ann) → age(x) ≥ 18"),
        ((p | q) & ~p & exists(x, x != bo), "(p \N{LOGICAL OR} q) ∧ ¬p ∧ (∃x. x ≠ bo)"),
        (implies(implies(p, q), p == q), "(p → q) → (p ↔ q)"),
        (n - (n - 1) * -2 < abs(n) // 3, "n - (n - 1) · -2 < |n| div 3"),
        (n - (n + 1) == r / 3, "n - (n + 1) = r / 3.0"),
        (store(row, n, 1)[0] + if_then_else(p, 1, n), "row[n ↦ 1][0] + (if p then 1 else n)"),
    ],
)
def test_it_prints_as_mathematics(formula, text):
    assert str(formula) == text


def test_a_notebook_gets_latex_unless_a_name_could_be_a_command():
    assert forall(x, likes(x, bo))._repr_latex_() == r"$\forall x.\; \mathit{likes}(x, \mathit{bo})$"
    assert Proposition(r"\href{x}{y}$<b>")._repr_latex_() is None


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: likes(ann, 3), "argument 2 of likes needs the sort Person, but 3 has the sort Int"),
        (lambda: likes(ann), "likes takes 2 arguments, but has 1"),
        (lambda: likes(ann, "bo"), r"Write Constant\('bo', sort\)"),
        (lambda: ann + bo, r"\+ takes numbers, but ann has the sort Person"),
        (lambda: ann == n, "== needs one sort"),
        (lambda: n == 1 & n, "Put each comparison in brackets"),
        (lambda: age(ann) < float("nan"), "finite number"),
        (lambda: forall(ann, p), "Make it with Variable"),
        (lambda: forall(x, x), "forall takes formulas"),
        (lambda: row[r], "argument 2 of select"),
        (lambda: n[0], "only an array"),
        (lambda: Function("f", int, Int), "is no sort"),
        (lambda: rlcop.Theory([likes(x, ann)]), "the variable x is free"),
        (lambda: rlcop.Theory([n]), "a formula must stand here"),
        (lambda: rlcop.Theory([n > 0, Constant("n", Real) > 0]), "n is Real here, but Int elsewhere"),
    ],
)
def test_a_sort_error_is_raised_where_it_is_made(make, message):
    with pytest.raises(SortError, match=message):
        make()


@pytest.mark.parametrize(
    "use", [lambda: p and q, lambda: p or q, lambda: not p, lambda: 0 < n < 5, lambda: p >> q]
)
def test_python_cannot_take_it_for_a_truth_value(use):
    with pytest.raises(TypeError, match=r"implies\(a, b\)"):
        use()


@given(st.integers(-30, 30), st.integers(-7, 7).filter(bool))
def test_operators_mean_what_they_do_in_python(a, b):
    m = Constant("m", Int)
    claims = [
        m // b == a // b,
        m % b == a % b,
        m / b == Fraction(a, b),
        abs(m) ** 2 == a * a,
        np.int64(b) - m == b - a,
    ]
    assert rlcop.Theory([m == a]).prove(all_of(claims, r + 0.1 == r + Fraction(1, 10))).proved


@settings(max_examples=60)
@given(
    st.lists(
        st.text(st.characters() | st.sampled_from("'\"\\|$=.%\n \ud800"), max_size=5),
        min_size=5,
        max_size=5,
        unique=True,
    )
)
def test_any_string_is_a_safe_name(names):
    sort = Sort(names[0])
    a, b, v, holds = (
        Constant(names[1], sort),
        Constant(names[2], sort),
        Variable(names[3], sort),
        Predicate(names[4], sort),
    )
    theory = rlcop.Theory({names[0]: holds(a), names[1]: forall(v, implies(holds(v), v == a))})
    assert (a.name, sort.name) == (names[1], names[0])
    proof, model = theory.prove(exists(v, holds(v))), theory.prove(forall(v, holds(v)))
    assert proof.axioms == (names[0],) and model.model[holds] == {a}
    for goal, result in (exists(v, holds(v)), proof), (forall(v, holds(v)), model):
        assert rlcop.check(theory.problem(goal), proof=result.proof) == result.status
    for language in ("tptp", "smtlib"):
        assert rlcop.prove(text=theory.problem(implies(holds(b), a == b)).write(language)).proved
        assert not rlcop.prove(text=theory.problem(a == b).write(language)).proved


def test_deep_and_shared_formulas():
    deep, shared, f = p, ann, Function("f", Person, Person, Person)
    for _ in range(20_000):
        deep = ~deep
    for _ in range(100):
        shared = f(shared, shared)
    assert pickle.loads(pickle.dumps(deep)) is deep and str(shared).endswith("…")
    assert (
        rlcop.prove(deep == p).proved and rlcop.prove(implies(forall(x, f(x, x) == x), shared == ann)).proved
    )


def test_formulas_as_arguments_and_bound():
    truth, count = Variable("t", Bool), Function("count", Bool, Int)
    assert rlcop.prove(implies(forall(truth, count(truth) > 0), count(p & q) + count(True) > 1)).proved
    assert rlcop.prove(implies(distinct(n, 1, 2) & (n > 0), n > 2) & ~any_of()).proved
