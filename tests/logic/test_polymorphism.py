"""Type variables, function sorts and lambda terms as Python objects."""

import pickle
import random

import pytest

import rlcop
from rlcop.data.problems import from_text
from rlcop.logic import (
    Array,
    Bool,
    Constant,
    Function,
    FunctionSort,
    Int,
    Predicate,
    Real,
    Sort,
    SortError,
    TypeVariable,
    Variable,
    distinct,
    exists,
    forall,
    if_then_else,
    implies,
    lambda_,
    with_sort,
)
from rlcop.logic.clock import UNTIMED
from rlcop.logic.objects import free_in
from rlcop.syntax.languages import read_problem

a, b = TypeVariable("a"), TypeVariable("b")
nil, cons = Constant("nil", Sort("list", a)), Function("cons", a, Sort("list", a), Sort("list", a))
each = Function("map", FunctionSort(a, b), Sort("list", a), Sort("list", b))
pair, same = Function("pair", a, b, Sort("pair of", a, b)), Function("same", a, a)
add, empty = Function("add", Int, Int, Int), Predicate("empty", Sort("list", Int))
x, xs, n = Variable("x", a), Variable("xs", Sort("list", a)), Variable("n", Int)
f, holds = Variable("f", FunctionSort(a, b)), Variable("P", FunctionSort(a, Bool))


@pytest.mark.parametrize(
    ("term", "text", "sort"),
    [
        (cons(1, nil), "cons(1, nil)", "list(Int)"),
        (cons(1, cons(0.5, nil)), "cons(1.0, cons(0.5, nil))", "list(Real)"),
        (cons(nil, nil), "cons(nil, nil)", "list(list('a))"),
        (pair(nil, nil), "pair(nil, nil)", "pair of(list('a), list('a2))"),
        (pair(x, nil), "pair(x, nil)", "pair of('a, list('a2))"),
        (each(f, nil), "map(f, nil)", "list('b)"),
        (each.partial(add), "map(add)", "list(Int) → list(Int → Int)"),
        (each.partial(), "map", "('a → 'b) → list('a) → list('b)"),
        (each(same, cons(True, nil)), "map(same, cons(true, nil))", "list(Bool)"),
        (same(add)(1, 2), "same(add)(1, 2)", "Int"),
        (lambda_([x, n], n + 1)(x), "(λx. λn. n + 1)(x)", "Int → Int"),
        (lambda_(x, nil), "λx. nil", "'a → list('a2)"),
        (if_then_else(n > 0, nil, cons(n, nil)), "if n > 0 then nil else cons(n, nil)", "list(Int)"),
        (with_sort(nil, Sort("list", Real)), "nil", "list(Real)"),
        (pair(x, with_sort(nil, xs.sort)), "pair(x, nil : list('a))", "pair of('a, list('a))"),
        (empty(nil), "empty(nil)", "Bool"),
        (same != lambda_(n, n), "same ≠ (λn. n)", "Bool"),
        (forall(holds, exists(x, holds(x))), "∀P. ∃x. P(x)", "Bool"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_sorts_are_inferred_and_printed(term, text, sort):
    assert (str(term), str(term.sort)) == (text, sort)
    assert pickle.loads(pickle.dumps(term)) is term


def test_a_term_is_one_object_however_it_was_applied():
    assert cons.partial(1)(nil) is cons(1, nil) is pickle.loads(pickle.dumps(cons))(1, nil)
    assert add.partial(1)(2) is add(1, 2) and same(add)(1)(2) is same(add)(1, 2)
    assert same(1) is not Function("same", Int, Int)(1)
    assert not free_in(lambda_(x, x)) and r"\lambda x" in lambda_(x, x)._repr_latex_()


@pytest.mark.parametrize(
    ("make", "complaint"),
    [
        (lambda: cons(1, xs), "argument 1 of cons needs the sort 'a, but 1 has the sort Int"),
        (
            lambda: cons(n, cons(True, nil)),
            "argument 2 of cons needs the sort list(Int), but cons(true, nil)",
        ),
        (lambda: cons(1), "cons takes 2 arguments, but has 1 here"),
        (lambda: f(x, x), "f has the sort 'a → 'b, so it takes 1 argument, but has 2 here"),
        (lambda: f(f), "argument 1 of f needs the sort 'a, but f has the sort 'a → 'b"),
        (lambda: n(1), "n has the sort Int, so it takes 0 arguments"),
        (lambda: empty(xs), "needs the sort list(Int), but xs has the sort list('a)"),
        (lambda: nil == 1, "== needs one sort"),
        (lambda: same.partial() == cons, "== needs one sort"),
        (lambda: with_sort(xs, Sort("list", b)), "so it cannot have the sort list('b)"),
        (lambda: lambda_(nil, 1), "lambda_ binds variables"),
        (lambda: lambda_([x, x], 1), "a variable twice"),
        (lambda: Sort("list", int), "is no sort"),
        (lambda: Array(Int, a), "Write FunctionSort(Int, 'a)"),
        (lambda: same(Constant("row", Array(Int, Int))), "cannot be used with polymorphic"),
        (lambda: rlcop.Problem(f(x) == f(x)), "the variable f is free"),
        (
            lambda: rlcop.Problem(same(1) == Function("same", Int, Int)(1)),
            "same is Int → Int here, but 'A → 'A",
        ),
        (lambda: rlcop.Problem(empty(nil) & Predicate("list")()), "list is a symbol here"),
        (lambda: rlcop.Problem(forall(Variable("y", Sort("list")), empty(nil))), "the sort list has 1"),
    ],
)
def test_a_wrong_sort_is_named(make, complaint):
    with pytest.raises(SortError) as error:
        make()
    assert complaint in str(error.value)


def test_a_term_that_is_too_deep_or_large_is_refused():
    deep = wide = Constant("c", Int)
    for _ in range(3000):
        deep = same(deep)
    for _ in range(60):
        wide = wide + wide
    for term in deep, same(wide):
        with pytest.raises(rlcop.RlcopError, match="passes the limit"):
            rlcop.Problem(term == 1)


def test_random_formulas_pass_the_type_check_of_the_reader_and_come_back_the_same():
    chance, written = random.Random(1), 0
    variables = [x, xs, n, f, holds, Variable("A", Bool), Variable("x", b)]
    leaves = [*variables, nil, *[one.partial() for one in (cons, each, pair, same, add, empty)]]
    ways = [
        *[lambda one, other: one(other)] * 6,
        lambda one, other: one == other,
        lambda one, other: implies(one, ~other),
        lambda one, other: distinct(one, other, one),
        lambda one, other: if_then_else(n // 2 < -n, one, other),
        lambda one, other: with_sort(one, other.sort),
        lambda one, _: lambda_(chance.choice(variables), one),
        lambda one, _: exists(chance.choice(variables), one),
    ]
    for _ in range(60):
        pool = list(leaves)
        while len(pool) < len(leaves) + 12:
            with pytest.raises(SortError):
                while True:
                    pool.append(chance.choice(ways)(chance.choice(pool), chance.choice(pool[-8:])))
        body = Predicate("about", a)(pool[-1])
        problem = rlcop.Problem(forall([one for one in variables if one in free_in(body)], body))
        (own,) = problem._file.problem.conjectures
        (read,) = read_problem(from_text(problem.write()).source(), UNTIMED).conjectures
        assert (read.claim.term, read.claim.variables) == (own.claim.term, own.claim.variables)
        written += own.claim.term.size
    assert written > 300
