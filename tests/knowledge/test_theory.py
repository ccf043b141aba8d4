"""Theories and their queries."""

import json
import threading
import warnings
from concurrent.futures import ThreadPoolExecutor
from itertools import product

import formulas
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rlcop
from rlcop import Problem, Theory
from rlcop.gym import ProofEnv
from rlcop.knowledge.deciding import Decider
from rlcop.logic import (
    Array,
    Constant,
    Function,
    Int,
    Predicate,
    Sort,
    Variable,
    all_of,
    any_of,
    constants,
    distinct,
    exists,
    forall,
    implies,
    store,
    variables,
)
from support import QUICK, SOCRATES, write

Person = Sort("Person")
ann, bo, cy = constants("ann bo cy", Person)
x, y, z = variables("x y z", Person)
parent, sibling = Predicate("parent", Person, Person), Predicate("sibling", Person, Person)
tall, short, rich = (Predicate(name, Person) for name in ("tall", "short", "rich"))
FAMILY = {
    "first child": parent(ann, bo),
    "second child": parent(ann, cy),
    "siblings": forall([x, y, z], implies(parent(z, x) & parent(z, y) & (x != y), sibling(x, y))),
    "heights": forall(x, ~(tall(x) & short(x))),
    "heirs": forall([x, y], implies(parent(x, y) & rich(x) & tall(y), rich(y))),
    "bo": tall(bo),
}
# Every model is infinite, and saturation never ends.
ENDLESS = """fof(a, axiom, ![X,Y,Z]: (less(X,Z) | ~less(X,Y) | ~less(Y,Z))).
    fof(b, axiom, ![X]: ~less(X,X)).
    fof(c, axiom, ![X]: less(X,s(X))).
    fof(d, axiom, ![X,Y]: (less(X,m(X,Y)) | less(Y,X) | X = Y)).
    fof(e, axiom, ![X,Y]: (less(m(X,Y),Y) | ~less(X,Y))).
    tff(f, axiom, ![N: $int]: ?[M: $int]: $less(N,M))."""
BOTH_WAYS = pytest.mark.parametrize(
    "options", [{}, {"config": "schedules/default"}], ids=["index", "engines"]
)


@BOTH_WAYS
def test_ask_gives_one_of_three_answers_with_evidence(options):
    theory = Theory(FAMILY, **options)
    yes, no, neither = theory.ask(exists(x, tall(x))), theory.ask(short(bo)), theory.ask(rich(bo))
    assert (yes.holds, no.holds, neither.holds, neither.independent) == (True, False, None, True)
    assert set(no.negation.axioms) == {"heights", "bo"} and "heights" in str(no)
    assert not neither.formula.model[rich(bo)] and neither.negation.model[rich(bo)]
    assert all(neither.negation.model[axiom] for axiom in FAMILY.values())
    assert rlcop.check(theory.problem(~short(bo)), proof=no.negation.proof) == "Theorem"
    with pytest.raises(TypeError, match=r"reply\.holds"):
        bool(no)


@BOTH_WAYS
def test_a_contradiction_is_never_a_yes(options):
    theory = Theory(FAMILY | {"also": short(bo), "more": rich(cy)}, **options)
    for query in (rich(cy), tall(cy), ~tall(bo)):
        reply = theory.ask(query)
        assert reply.holds is None and set(reply.clash) == {"heights", "bo", "also"}
    with pytest.raises(rlcop.RlcopError, match="contradict"):
        list(theory.answers(x, rich(x)))


def test_a_clash_is_reduced_on_request():
    theory = Theory(["p", "p => q", "q => (r & s)", "~r | ~s", "~q | t", "~t", "u", "~p"])
    found = theory.consistent(minimal=True)
    assert (found.holds, found.minimal) == (False, True)
    axioms = theory.axioms
    for name in found.clash:
        assert Theory([axioms[other] for other in found.clash if other != name]).consistent().holds
    assert Theory([axioms[name] for name in found.clash]).consistent().holds is False


@BOTH_WAYS
def test_answers_and_distinct_names(options):
    found = Theory(FAMILY, distinct_names=True, **options).answers([x, y], sibling(x, y))
    assert not found.complete and set(found) == {(bo, cy), (cy, bo)} and found.complete
    assert "distinct_names" in found.results[bo, cy].axioms
    found = Theory(FAMILY, **options).answers([x, y], sibling(x, y))
    assert list(found) == [] and found.complete
    found = Theory(FAMILY, **options).answers(x, parent(ann, x))
    assert set(found) == {bo, cy} and found.complete
    found = Theory(FAMILY, **options).answers(x, parent(ann, x), limit=1)
    assert len(list(found)) == 1 and "limit" in found.reason


def test_answers_with_functions_and_numbers():
    age, n = Function("age", Person, Int), Variable("n", Int)
    theory = Theory([age(ann) == 40, age(bo) == age(ann) - 25, distinct(ann, bo)], inferences=3000)
    assert next(theory.answers(n, age(bo) == n)) == 15
    assert set(theory.answers(x, age(x) < 18)) == {bo}
    found = Theory(["even(z)", "![X]: (even(X) => even(s(s(X))))"]).answers("X", "even(X)", limit=3)
    assert sorted(map(str, found), key=len) == ["z", "s(s(z))", "s(s(s(s(z))))"] and not found.complete


def test_answers_to_a_formula_that_begins_with_a_quantifier():
    found = Theory(["e(f(a),b)"]).answers("X", "?[Y]: e(X,Y)", limit=1)
    assert list(map(str, found)) == ["f(a)"]
    found = Theory().answers("X: $int", "?[Y: $int]: ($less(0,X) & $less(X,Y) & $less(Y,4))")
    assert sorted(found) == [1, 2]


def test_a_query_is_told_when_the_chase_refutes_the_axioms_alone(monkeypatch):
    monkeypatch.delattr(Decider, "search")
    result = Theory(FAMILY | {"also": short(bo)}).prove(rich(cy))
    assert result.status == "ContradictoryAxioms" and set(result.axioms) == {"heights", "bo", "also"}


ATOMS = st.tuples(st.sampled_from("pqr"), st.tuples(*[st.sampled_from("XYZab")] * 2))
RULES = st.tuples(ATOMS, st.lists(ATOMS, min_size=1, max_size=3)).filter(
    lambda rule: all(one.islower() or any(one in terms for _, terms in rule[1]) for one in rule[0][1])
)
FACTS = st.lists(
    st.tuples(st.sampled_from("pqr"), st.tuples(*[st.sampled_from("abcd")] * 2)), min_size=1, max_size=8
)


def datalog(facts, rules):
    known, size = set(facts), 0
    while size < len(known):
        size = len(known)
        for (head, body), values in product(rules, product("abcd", repeat=3)):
            at = dict(zip("XYZ", values, strict=True))
            first, *rest = [(name, tuple(at.get(one, one) for one in terms)) for name, terms in (head, *body)]
            known |= {first} if known.issuperset(rest) else set()
    return known


@settings(max_examples=80)
@given(FACTS, st.lists(RULES, max_size=5), st.booleans())
def test_answers_are_those_of_datalog(facts, rules, one_by_one):
    def text(atom):
        return f"{atom[0]}({','.join(atom[1])})"

    theory = Theory([f"![X,Y,Z]: (({' & '.join(map(text, body))}) => {text(head)})" for head, body in rules])
    for fact in facts:
        theory.add(text(fact))
        assert not one_by_one or theory.consistent().holds
    with warnings.catch_warnings(action="ignore"):
        for name in "pq":
            found = theory.answers(["X", "Y"], f"{name}(X,Y)")
            wanted = {terms for own, terms in datalog(facts, rules) if own == name}
            assert {(a.name, b.name) for a, b in found} == wanted and found.complete


_terms = st.sampled_from(["X", "Y", ("a",), ("b",), ('"c"',), ('"d"',)])
_open = st.recursive(
    st.tuples(st.just("p"), _terms) | st.tuples(st.sampled_from("r="), _terms, _terms) | st.just(("q",)),
    lambda inner: formulas.grow(inner) | st.tuples(st.sampled_from("!?"), st.sampled_from("XY"), inner),
    max_leaves=5,
)
FUNCTION_FREE = st.builds(
    lambda a, b, body: formulas.text((a, "X", (b, "Y", body))), *[st.sampled_from("!!?")] * 2, _open
)


@settings(max_examples=150)
@given(
    st.lists(FUNCTION_FREE, min_size=1, max_size=3),
    st.lists(FUNCTION_FREE, min_size=1, max_size=2),
    st.booleans(),
)
def test_what_the_index_decides_holds_for_the_whole_problem(axioms, goals, apart):
    """Its evidence goes as text to the kernel's other checks, which evaluate everything afresh."""
    theory = Theory(axioms, distinct_names=apart, inferences=300)
    with warnings.catch_warnings(action="ignore"):
        for goal in goals:
            result = theory.prove(goal)
            assert result.status.exit_code < 2
            if result.proof:
                assert rlcop.check(theory.problem(goal), proof=result.proof) == result.status


def test_a_typing_error_gets_a_warning(cli):
    theory = Theory.read(write("socrates.p", SOCRATES))
    with pytest.warns(UserWarning, match="sokrates occurs only in the query. Did you mean socrates"):
        assert theory.ask("mortal(sokrates)").holds is None
    assert theory.ask("mortal(socrates)").warnings == () and len(theory) == 3
    code, out, error = cli("prove", write("typo.p", SOCRATES.replace("mortal(socrates)", "mortl(socrates)")))
    assert (code, "CounterSatisfiable" in out) == (0, True)
    assert "mortl occurs only in the conjecture. Did you mean mortal?" in error


def test_near_misses_say_what_each_rule_lacks():
    (miss,) = Theory(FAMILY).prove(rich(bo)).near_misses
    assert str(miss) == "heirs would give rich(bo), but lacks rich(ann)" and set(miss.has) == {
        parent(ann, bo),
        tall(bo),
    }
    years, n = Predicate("years", Person, Int), Variable("n", Int)
    rule = forall([x, n], implies(years(x, n) & (n >= 18) & tall(x), rich(x)))
    reply = Theory([rule, years(ann, 17), years(bo, 30), tall(ann)], inferences=2000)
    assert [str(reply.prove(rich(one)).near_misses[0].lacks) for one in (ann, bo)] == [
        "(17 ≥ 18,)",
        "(tall(bo),)",
    ]


def test_a_result_warns_if_it_is_taken_for_a_truth_value():
    with pytest.warns(UserWarning, match=r"SyntaxError\. Test result\.proved"):
        assert rlcop.prove(text="fof(")


def test_a_model_is_in_the_users_objects():
    killer, age, row = (
        Constant("killer", Person),
        Function("age", Person, Int),
        Constant("row", Array(Int, Int)),
    )
    theory = Theory(
        [any_of(killer == ann, killer == bo), distinct(ann, bo), age(killer) > age(ann), row[1] == age(bo)]
    )
    model = theory.consistent().model
    assert model[killer] is bo and model[age][bo] == model[row[1]] > model["age"][ann]
    assert (
        set(model[Person]) == {ann, bo}
        and model[store(row, 2, 7)[2]] == 7
        and model[model[row]] is model[row]
    )
    n = Variable("n", Int)
    assert Theory().prove(forall(n, n * 2 != 14)).model.counterexample == {n: 7}
    model = Theory(FAMILY).prove(forall(x, implies(tall(x), x == bo))).model
    (witness,) = model.counterexample.values()
    assert (
        model[tall(witness) & (witness != bo)]
        and "false for x" in repr(model)
        and "tall" in model._repr_html_()
    )


def test_a_theory_from_smtlib_and_more_axioms():
    text = """(declare-datatype List ((nil) (cons (head Int) (tail List)))) (declare-const |my list| List)
        (assert (not (= |my list| nil))) (assert (! (= (head |my list|) 3) :named three))"""
    theory = Theory.read(text=text)
    mine, head, tail, cons = map(theory.symbol, ("my list", "head", "tail", "cons"))
    assert theory.ask(mine == cons(3, tail(mine))).holds and theory.prove(head(mine) > 2).axioms == ("three",)
    theory.add(tail(mine) == theory.symbol("nil"))
    assert str(theory.consistent().model[mine]) == "cons(3, nil)" and mine.sort == theory.sort("List")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("p(a) &", "ends too soon"),
        ("p(a) & ) q", "<text>:1:8"),
        ("p). fof(more, axiom, q", "more than one formula"),
        ("new(X)", "X is not bound"),
        ("fof(g, conjecture, p).", "is a conjecture"),
        ("'|1' & new", "begin with |"),
    ],
)
def test_a_faulty_axiom_changes_nothing(text, message):
    theory = Theory(["old"])
    with pytest.raises(rlcop.RlcopError, match=message):
        theory.add(text)
    assert (
        len(theory) == 1
        and theory.ask("old").holds
        and "only in the query" in theory.prove("old | new(a)").warnings[0]
    )


def test_a_query_may_use_the_name_of_a_skolem_symbol():
    theory = Theory(["?[X]: p(X)"])
    assert theory.consistent().holds
    with pytest.warns(UserWarning):
        assert theory.ask("p(sk1)").independent
    theory.add("~p(sk1)")
    assert theory.consistent().holds


def test_the_command_gives_several_answers(cli):
    path = write("q.p", "fof(a, axiom, p(a) & p(b) & p(c) & ~p(d)). fof(q, question, ?[X]: p(X)).")
    out = cli("prove", path, "--answers", "5")[1]
    assert out.count("% SZS answers Tuple") == 3 and out.endswith("% There is no other answer.\n")
    shown = json.loads(cli("prove", path, "--answers", "2", "--json")[1])
    assert (shown["all_answers"], shown["complete"]) == ([["a"], ["b"]], False)
    assert cli("check", path, write("proof", cli("prove", path, "--answers", "5", "--proof")[1]))[0] == 0


def test_problems_without_files():
    theory = Theory(FAMILY)
    problems = [
        theory.problem(~short(bo)),
        Problem(rich(bo), FAMILY, name="rich"),
        SOCRATES,
        tall(bo) | ~tall(bo),
    ]
    results = rlcop.prove_many(problems, workers=2)
    assert [one.proved for one in results] == [True, False, True, True] and len(
        {one.problem for one in results}
    ) == 4
    assert rlcop.prove_many({"mine": Problem(text=SOCRATES)})[0].problem == "mine"
    options = {
        "out": "run",
        "test": [SOCRATES],
        "settings": {"limits.inferences": QUICK["limits.inferences"]},
    }
    assert rlcop.run("uct", problems=problems, **options) == rlcop.run("uct", problems=problems, **options)
    assert rlcop.load("run").problem.nunique() == 4
    with pytest.raises(rlcop.RlcopError, match="other problems"):
        rlcop.run("uct", problems=[Problem(all_of(), name="problem"), *problems[1:]], **options)
    env = ProofEnv(problems[:2])
    assert env.reset(seed=0, options={"problem": "rich"})[1]["problem"] == "rich"


def test_threads_do_not_wait_for_each_other_and_can_be_cancelled():
    cancel, theory = threading.Event(), Theory(FAMILY, config="schedules/default")
    with ThreadPoolExecutor(3) as pool:
        endless = [
            pool.submit(rlcop.prove, text=ENDLESS, time=600, cancel=cancel),
            pool.submit(Theory.read(text=ENDLESS).consistent, time=600, cancel=cancel),
        ]
        try:
            assert pool.submit(theory.ask, short(bo), time=300).result().holds is False
            assert [theory.prove(rich(bo), time=300).model[tall(bo)] for _ in range(3)] == [True] * 3
            assert not any(one.done() for one in endless)
        finally:
            cancel.set()
    assert (endless[0].result().status, endless[0].result().reason) == ("GaveUp", "the call was cancelled")
    assert endless[1].result().holds is None
