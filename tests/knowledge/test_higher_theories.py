"""Theories and problems that are polymorphic or higher-order."""

import pytest

import rlcop
from rlcop import RlcopError
from rlcop.logic import (
    Bool,
    Constant,
    Function,
    FunctionSort,
    Individual,
    Int,
    Predicate,
    Sort,
    TypeVariable,
    Variable,
    constants,
    exists,
    forall,
    if_then_else,
    implies,
    lambda_,
    variables,
)

LIMIT = {"inferences": 100_000, "time": 600}
a, b, Person = TypeVariable("a"), TypeVariable("b"), Sort("Person")
nil, cons = Constant("nil", Sort("list", a)), Function("cons", a, Sort("list", a), Sort("list", a))
each = Function("map", FunctionSort(a, b), Sort("list", a), Sort("list", b))
f, (x, y), xs = Variable("f", FunctionSort(a, b)), variables("x y", a), Variable("xs", Sort("list", a))
holds, who = Variable("P", FunctionSort(a, Bool)), Variable("who", Person)
ann, bo = constants("ann bo", Person)
mother, wise = Function("mother", Person, Person), Predicate("wise", Person)
LISTS = {
    "map_nil": forall(f, each(f, nil) == nil),
    "map_cons": forall([f, x, xs], each(f, cons(x, xs)) == cons(f(x), each(f, xs))),
}
MOTHERS = each(mother, cons(ann, nil)) == cons(mother(ann), nil)
TF1 = """tff(box, type, box: $tType > $tType). tff(put, type, put: !>[A: $tType]: (A > box(A))).
tff(get, type, get: !>[A: $tType]: (box(A) > A)). tff(item, type, item: $tType).
tff(phantom, type, phantom: !>[A: $tType]: $o).
tff(get_put, axiom, ![A: $tType, X: A]: get(A, put(A, X)) = X). tff(goal, conjecture, $false)."""


@pytest.mark.parametrize(
    "goal",
    [
        forall([holds, x, y], implies((x == y) & holds(x), holds(y))),
        mother == lambda_(who, mother(who)),
        exists(f, forall(x, f(x) == f(x))) & forall(x, lambda_(y, y)(x) == x),
    ],
    ids=["Leibniz", "eta", "beta"],
)
def test_a_formula_is_proved_and_its_proof_holds_for_its_text(goal):
    result = rlcop.prove(goal, **LIMIT)
    assert result.status == "Theorem" and "thf(" in result.proof
    assert rlcop.check(goal, proof=result.proof) == "Theorem"
    assert rlcop.prove(text=rlcop.Problem(goal).write(), **LIMIT).proved


def test_a_proof_names_each_axiom_once_and_a_false_goal_has_no_answer():
    theory = rlcop.Theory(LISTS, **LIMIT)
    result = theory.prove(MOTHERS & (each(wise, cons(bo, nil)) == cons(wise(bo), nil)))
    assert sorted(result.axioms) == ["map_cons", "map_nil"] and len(theory) == 2
    assert rlcop.check(text=theory.problem(MOTHERS).write(), proof=theory.prove(MOTHERS).proof) == "Theorem"
    false = rlcop.Theory(LISTS, inferences=500).prove(forall([x, y], x == y))
    assert not false.status.decided and false.model is None and not false.near_misses


def test_a_first_order_theory_takes_a_higher_query_and_stays_as_it_was():
    theory = rlcop.Theory(
        {"a wise one": if_then_else(wise(ann), ann, mother(bo)) == bo, "no": ~wise(ann)}, **LIMIT
    )
    g = Variable("g", FunctionSort(Person, Person))
    assert set(theory.prove(exists(g, (g == mother) & (g(bo) == bo))).axioms) == {"a wise one", "no"}
    theory.add("happy(cat)", "untyped")
    assert theory.prove("(^[X: $i]: (happy @ X)) @ cat").proved
    assert theory.prove(
        lambda_(Variable("z"), Predicate("happy", Individual)(Variable("z")))(Constant("cat"))
    ).proved
    assert theory.ask(wise(ann)).holds is False and len(theory.axioms) == 3


def test_a_higher_axiom_joins_the_earlier_ones_and_a_faulty_one_changes_nothing():
    theory = rlcop.Theory({"known": mother(ann) == bo, "wise": wise(bo)}, **LIMIT)
    with pytest.raises(RlcopError, match="wise is Int here"):
        theory.add(cons(Constant("wise", Int), nil) == nil)
    assert theory.consistent().holds
    for name, axiom in LISTS.items():
        theory.add(axiom, name)
    with pytest.raises(RlcopError, match="is a conjecture"):
        theory.add("thf(c, type, c: $o). thf(g, conjecture, c).")
    theory.add(Constant("c", Int) > 0)
    assert theory.prove(each(mother, cons(ann, nil)) == cons(bo, nil)).proved
    with pytest.warns(UserWarning, match="Did you mean mother"):
        theory.prove(Function("mothr", Person, Person)(ann) == bo, time=0.01)


def test_a_file_gives_its_symbols_and_takes_text():
    theory = rlcop.Theory.read(text=TF1, **LIMIT)
    put, get, thing = theory.symbol("put"), theory.symbol("get"), Variable("thing", theory.sort("item"))
    assert theory.prove(forall(thing, get(get(put(put(thing)))) == thing)).axioms == ("get_put",)
    assert theory.prove(
        get == lambda_(Variable("z", Sort("box", a)), get(Variable("z", Sort("box", a))))
    ).proved
    assert theory.prove("get($int, put($int, 1)) = 1").proved and len(theory) == 1
    for call, complaint in [
        (lambda: theory.sort("box"), "takes arguments"),
        (lambda: theory.symbol("gett"), "no symbol gett"),
        (lambda: theory.prove("got @ 1"), "got is not declared"),
        (lambda: theory.prove(theory.symbol("phantom")), "does not tell its type arguments"),
    ]:
        with pytest.raises(RlcopError, match=complaint):
            call()


def test_a_file_with_first_order_axioms_keeps_what_it_only_declares():
    text = """thf(t, type, s: $tType). thf(t, type, c: s). thf(t, type, d: s). thf(t, type, p: s > $o).
    thf(a, axiom, p @ c). thf(goal, conjecture, ?[P: s > $o]: (P @ c))."""
    theory = rlcop.Theory.read(text=text, **LIMIT)
    assert theory.ask(theory.symbol("p")(theory.symbol("d"))).independent
    assert theory.prove("(c = d) => (p @ d)").proved
    theory = rlcop.Theory.read(text=text + "thf(t, type, all: (s > $o) > $o).", **LIMIT)
    assert theory.prove("(all @ p) => (all @ p)").proved


@pytest.mark.parametrize(
    "call",
    [
        lambda: rlcop.Theory(LISTS).ask(wise(ann)),
        lambda: rlcop.Theory().ask(MOTHERS),
        lambda: rlcop.Theory(LISTS).answers(who, wise(who)),
        lambda: rlcop.Theory(LISTS).consistent(),
        lambda: rlcop.Theory(LISTS).axioms,
        lambda: rlcop.Theory(LISTS, distinct_names=True),
        lambda: rlcop.Theory.read(text=TF1, distinct_names=True),
        lambda: rlcop.Theory([wise(ann)]).consistent().model[cons(ann, nil)],
    ],
)
def test_what_needs_a_first_order_theory_says_so(call):
    with pytest.raises(RlcopError, match="polymorphic or higher-order"):
        call()


def test_a_lambda_as_a_lemma_is_put_for_a_variable():
    g = Variable("g", FunctionSort(Person, Person))
    goal = exists(g, forall(who, g(who) == mother(mother(mother(who)))))
    hint = lambda_(who, mother(mother(mother(who))))
    result = rlcop.prove(goal, lemmas=[hint], **LIMIT)
    assert result.proved and not result.warnings


def test_the_type_variables_of_tf1_axioms_never_stand_for_truth_values():
    theory = rlcop.Theory.read(text="tff(one, axiom, ![A: $tType, X: A, Y: A]: X = Y).", **LIMIT)
    assert theory.prove("![X: $i, Y: $i]: X = Y").proved
    assert not theory.prove("thf(all, conjecture, ![P: $o]: P).").proved


def test_a_theory_of_tf1_keeps_its_meaning_as_text():
    theory = rlcop.Theory.read(text="tff(one, axiom, ![A: $tType, X: A, Y: A]: X = Y).", **LIMIT)
    assert not rlcop.prove(text=theory.problem("$false").write(), inferences=500).proved
    goal = "![X: $i, Y: $i]: X = Y"
    assert rlcop.check(text=theory.problem(goal).write(), proof=theory.prove(goal).proof) == "Theorem"
    assert len(rlcop.Theory.read(text=theory.problem().write())) == 1


def test_a_script_with_a_theory_that_rlcop_lacks_has_no_model():
    text = "(declare-const f (-> Real Real)) (assert (= (f 0.0) (^ 2.0 0.5) 5.0))"
    with pytest.raises(RlcopError, match="polymorphic or higher-order"):
        rlcop.Theory.read(text=text, **LIMIT).consistent()
    plain = rlcop.Theory.read(text="(assert (= (^ 2.0 0.5) 5.0))")
    with pytest.raises(RlcopError, match="powers"):
        plain.problem(forall(x, x == x)).write()


def test_a_higher_query_may_have_a_sort_that_is_only_declared():
    theory = rlcop.Theory(**LIMIT)
    assert theory.prove(forall(x, x == x)).proved
    theory.add("tff(s, type, s: $tType).")
    assert theory.prove("thf(goal, conjecture, ![F: s > s]: (F = F)).").proved


@pytest.mark.parametrize("width", [1, 2])
def test_a_huge_sort_is_refused(width):
    sort = a
    with pytest.raises(RlcopError, match="a sort passes the limit"):
        for _ in range(3000):
            sort = Sort("box", *[sort] * width)
