"""What a name means: none that rlcop made up reaches a user, and none of a user's has two meanings."""

import pytest

import rlcop
from rlcop import Theory
from rlcop.knowledge.deciding import Decider
from rlcop.knowledge.replies import Consistency, QueryResult
from rlcop.logic import (
    Bool,
    Constant,
    Function,
    Int,
    Predicate,
    Proposition,
    Sort,
    SortError,
    Variable,
    constants,
    exists,
    forall,
    if_then_else,
    implies,
)

pytestmark = pytest.mark.filterwarnings("ignore:.*occurs only in the query")

m, n = constants("m n", Int)
COLORS = "(declare-datatype color ({})) (declare-const c color) (assert (not (= c red)))"
TWO_COLORS, THREE_COLORS = COLORS.format("(red) (green)"), COLORS.format("(red) (green) (blue)")


def test_a_copy_proves_what_its_original_does_and_no_more():
    axiom = n == if_then_else(m > 0, 1, if_then_else(m < -5, 2, 3)) + 0
    axioms, goal = Theory({"a": axiom}).axioms, n == if_then_else(m > 5, 100, 200) + 0
    assert axioms["a"] is axiom
    assert Theory(axioms).ask(goal).holds is False and not rlcop.prove(rlcop.Problem(goal, axioms)).proved


def test_axioms_keep_what_they_share_and_their_formulas_as_arguments():
    shared, f, count = m, Function("f", Int, Int, Int), Function("count", Bool, Int)
    for _ in range(2000):
        shared = f(shared, shared)
    k = Variable("K", Int)
    axioms = {"shared": shared > 0, "argument": forall(k, count((k > m) & (k < n)) > 0)}
    assert all(one is axioms[name] for name, one in Theory(axioms).axioms.items())


def test_axioms_has_each_formula_that_is_assumed():
    theory = Theory.read(text="fof(a, axiom, p). fof(a, axiom, q). fof(b, unknown, r).")
    assert {name: str(one) for name, one in theory.axioms.items()} == {"a": "p", "a_2": "q"}
    assert theory.prove("q").axioms == ("a_2",)


def test_a_symbol_is_the_users():
    theory = Theory.read(
        text="""(declare-const size Int) (declare-datatype L ((nil) (cons (tail L)))) (declare-const l L)
        (assert (> (+ size (ite (= l nil) 1 2)) 0))"""
    )
    assert theory.symbol("size") is Constant("size", Int)
    with pytest.raises(rlcop.RlcopError, match="no symbol"):
        theory.symbol("|1")


def test_near_misses_have_no_made_up_symbol():
    p, q, k = Predicate("p", Int), Predicate("q", Int), Variable("k", Int)
    theory = Theory([forall(k, implies(q(if_then_else(m > k, 1, 2)), p(k)))], inferences=300)
    assert "|" not in str(theory.prove(p(1)).near_misses)
    assert "sk" not in str(Theory(["?[Y]: ![X]: (r(X,Y) => p(X))"]).prove("p(a)").near_misses)


@pytest.mark.parametrize(
    ("query", "apart"),
    [
        ("p(cy)", True),
        ('"a" != "b" & p("c")', False),
        ("fof(h, hypothesis, p(bo)). fof(g, conjecture, q).", False),
    ],
)
def test_what_a_query_brings_may_contradict_the_axioms(query, apart):
    theory = Theory(["![X]: (X = ann | X = bo)", "p(ann)", "~p(bo)"], distinct_names=apart)
    reply = theory.ask(query)
    assert reply.holds is None and reply.clash and theory.ask("p(ann)").holds
    if not query.startswith("fof"):
        with pytest.raises(rlcop.RlcopError, match="contradict"):
            list(theory.answers("X", f"p(X) & {query}"))


def test_a_yes_to_the_negation_of_an_earlier_yes_is_a_clash(monkeypatch):
    """As if the contradiction were too hard to find."""
    unknown = Consistency.of(QueryResult("query", rlcop.Status.TIMEOUT))
    monkeypatch.setattr(Decider, "consistency", lambda *_: unknown)
    theory = Theory({"yes": "p", "no": "q", "rule": "q => ~p"}, config="superposition")
    first, second = theory.ask("p"), theory.ask("~p")
    assert first.holds and "no known model" in first.warnings[0]
    assert second.holds is None and set(second.clash) == {"yes", "no", "rule"}


def test_a_clause_is_denied_outside_its_quantifier():
    theory = Theory(["~p(a)"])
    reply = theory.ask("cnf(c, conjecture, p(X) | p(Y)).")
    assert reply.holds is False and theory.ask("cnf(c, conjecture, ~p(X)).").independent
    denial = theory.problem("fof(c, conjecture, ~ ![X,Y]: (p(X) | p(Y))).")
    assert rlcop.check(denial, proof=reply.negation.proof) == "Theorem"


def test_a_dropped_conjecture_leaves_only_its_declarations():
    theory = Theory.read(
        text="""tff(s, type, s: $tType). tff(c, type, c: s). tff(d, type, d: s). tff(p, type, p: s > $o).
        tff(a, axiom, p(d)). tff(g, conjecture, p($ite(p(d), c, d))).""",
        distinct_names=True,
    )
    assert theory.ask("p(c)").independent and theory.ask("c != d").holds
    assert [one.name for one in theory.answers("X: s", "X = X")] == ["d", "c"]
    assert [one.name for one in theory.answers("X: s", "X != c")] == ["d"]


@pytest.mark.parametrize("variable", ["X: color", Variable("x", Sort("color"))], ids=["text", "object"])
def test_answers_over_a_datatype(variable):
    theory = Theory.read(text=TWO_COLORS)
    formula = "X != red" if isinstance(variable, str) else variable != theory.symbol("red")
    assert theory.symbol("green") in set(theory.answers(variable, formula))


def test_an_answer_is_never_a_made_up_symbol():
    p, k = Predicate("p", Int), Variable("k", Int)
    theory = Theory([p(if_then_else(m > 0, 1, 2))], inferences=2000)
    found = theory.answers(k, p(k))
    assert list(found) == [] and not found.complete
    theory.add(m == 3)
    assert next(theory.answers(k, p(k))) == 1


def test_answers_that_the_model_of_the_facts_has_no_elements_for():
    x, other, truth, p = (
        Variable("x"),
        Variable("y", Sort("Other")),
        Variable("t", Bool),
        Predicate("p", Bool),
    )
    found = Theory(["q(a)"]).answers(x, exists(other, x == Constant("a")))
    assert list(found) == [Constant("a")] and found.complete
    found = Theory([p(True)]).answers(truth, p(truth))
    assert [str(one) for one in found] == ["true"] and found.complete


def test_answers_are_those_of_the_theory_that_was_asked():
    theory = Theory(["p(a) & p(b)", "![X]: (X = a | X = b)"], distinct_names=True)
    found = theory.answers("X", "$ite(X = a, a, b) = X & p($ite(p(X), X, a))")
    theory.add("~p($ite(q, c, c))")
    assert {one.name for one in found} == {"a", "b"} and found.complete


def test_a_proposition_beside_a_number_has_a_model():
    model = Theory([Proposition("rain"), n > 0]).consistent().model
    assert model[Proposition("rain")] and model[n] > 0


def test_one_name_has_one_sort():
    (a, b), (x, y) = constants("a b"), constants("a b", Int)
    for formula in (a != b) & (x == y), (x == y) & (a != b), Proposition("a") & (x == y):
        with pytest.raises(SortError, match="Rename one"):
            Theory([formula])
    typed = Predicate("p", Int, Int)(x, y)
    for axioms in ["p(c)", typed], [typed & Proposition("p")], [Proposition("p") & typed]:
        with pytest.raises(SortError, match="Rename one"):
            Theory(axioms)
    with pytest.raises(SortError, match="a is Int here"):
        Theory([a != b]).consistent().model[x]


def test_two_files_give_one_name_to_different_datatypes():
    two, three = Theory.read(text=TWO_COLORS), Theory.read(text=THREE_COLORS)
    kept = [two.axioms, three.axioms]
    assert [Theory(axioms).ask("c = green").holds for axioms in kept] == [True, None]
    for first in three, Theory([Constant("d", Sort("color")) == Constant("e", Sort("color"))]):
        with pytest.raises(SortError, match="two different sorts have the name color"):
            first.prove(two.symbol("c") == two.symbol("green"))
    with pytest.raises(SortError, match="green belongs to color here"):
        Theory([Constant("green", Int) > 0, *kept[0].values()])


@pytest.mark.parametrize("sort", ["$i", "s"])
def test_a_copy_has_the_distinct_objects_that_are_only_declared(sort):
    theory = Theory.read(
        text=f"""tff(s, type, s: $tType). tff(t, type, "a": {sort}). tff(t, type, "b": {sort}).
        tff(t, type, "c": {sort}). tff(t, axiom, ?[X: {sort}]: X != "c")."""
    )
    assert list(theory.axioms) == ["t", '"a"', '"b"']
    three = f"?[X: {sort}, Y: {sort}, Z: {sort}]: (X != Y & Y != Z & X != Z)"
    assert theory.prove(three).proved and Theory(theory.axioms).prove(three).proved


@pytest.mark.parametrize("options", [{}, {"config": "instantiate"}], ids=["index", "engines"])
def test_distinct_names_do_not_part_numerals_of_one_value(options):
    theory = Theory(["p(2/4)", "p(1/2)", "p(1)"], distinct_names=True, inferences=300, **options)
    for same in "1/2 != 2/4", "0.5 != 2/4", "1 != 1.0", "1e100000 != 10e99999":
        assert not theory.prove(same).status.decided
    for different in "1/2 != 1", "1/2 != a", "0.25 != 1/2":
        assert theory.prove(different).proved


def test_a_copy_does_not_set_the_spare_elements_of_a_size_apart():
    text = "assign(domain_size, 2). assign(end_size, 3). formulas(sos). all x (x = 0 | x = 1). end_of_list."
    copy = Theory(Theory.read(text=text).axioms, distinct_names=True)
    assert copy.consistent().holds is True


def test_an_array_over_a_datatype_called_int_is_not_one_over_the_integers():
    sort = (
        Theory.read(text="(declare-datatype Int ((only))) (declare-const k Int) (assert (= k only))")
        .symbol("k")
        .sort
    )
    few = Constant("few", rlcop.logic.Array(sort, Bool))
    many = [Constant(name, rlcop.logic.Array(Int, Bool)) for name in "abc"]
    assert few.sort != many[0].sort
    assert Theory([few == few, rlcop.logic.distinct(*many)]).consistent().holds is not False


def test_a_first_query_may_have_the_name_of_a_skolem_symbol():
    assert Theory(["?[X]: (p & s(X))"]).prove("p | q(sk1)").status == "Theorem"
