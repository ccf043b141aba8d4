"""Many-sorted input, through every stage."""

import shutil
from itertools import product

import formulas
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from reproving import unconfirmed_steps

import rlcop
from rlcop import Status
from support import status, write

HEAD = """tff(s, type, s: $tType). tff(t, type, t: $tType).
tff(a, type, a: s). tff(b, type, b: s). tff(c, type, c: t). tff(d, type, (d: t)).
tff(f, type, f: s > t). tff(r, type, r: (s * t) > $o). tff(q, type, q: $o).
"""


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("tff(x, axiom, a = b). tff(g, conjecture, f(a) = f(b)).", "Theorem"),
        ("tff(x, axiom, a = b & r(a, f(a))). tff(g, conjecture, r(b, f(b))).", "Theorem"),
        ("tff(x, axiom, ![X: s]: ?[Y: t]: r(X,Y)). tff(g, conjecture, ?[Y: t, Z]: r(a,Y)).", "Theorem"),
        ("tcf(x, axiom, ![X: s]: (r(X,c) | q)). tcf(y, axiom, ~q). tcf(z, axiom, ~r(a,c)).", "Unsatisfiable"),
        ("fof(x, axiom, ![X]: p(X,1)). cnf(y, axiom, ~p(k,X) | q). tff(g, conjecture, q).", "Theorem"),
        (
            "tff(x, axiom, ![X: s]: (r(X,c) & ![X: t]: r(a,X))). tff(g, conjecture, r(b,c) & r(a,d)).",
            "Theorem",
        ),
        ("tff(x, axiom, $distinct(a, b)). tff(g, conjecture, b != a).", "Theorem"),
    ],
)
@pytest.mark.parametrize("chosen", [{}, {"clauses.most_copies": 1, "calculus.equality": "mixed"}])
def test_a_sorted_proof_is_found_printed_and_checked(text, expected, chosen):
    result = rlcop.prove(text=HEAD + text, config="mlcop", settings=chosen)
    assert result.status == expected == rlcop.check(text=HEAD + text, proof=result.proof)
    if shutil.which("eprover") and "1)" not in text:
        assert unconfirmed_steps(result.proof)[0] == []


@pytest.mark.parametrize(
    "text",
    [
        "tff(g, conjecture, ![X: ($int), Y: ((s))]: (X = X & Y = Y)).",
        "tff(g, conjecture, ![X: ($int), P: ($o)]: $ite(P, X, X) = X).",
        "tff(u, type, (u: ($tType))). tff(h, type, h: ((u) * s) > ($o)). tcf(x, conjecture, ![X:(u)]: X=X).",
        "tff(g, conjecture, $let(h: ((s) > (t)), h(X) := f(X), h(a) = f(a))).",
    ],
)
def test_a_type_may_stand_in_parentheses(text):
    assert status(HEAD + text) is Status.THEOREM


ONE_ELEMENT = HEAD + "tff(one, axiom, ![X: s, Y: s]: X = Y). tff(g, conjecture, c = d)."


def test_one_sort_with_one_element_says_nothing_of_another():
    assert status(ONE_ELEMENT) is Status.COUNTER_SATISFIABLE


@pytest.mark.parametrize(
    "step",
    [
        "tff(x, plain, c = d, inference(instantiate, [status(thm)], [clause])).",
        "tff(c, type, c: s).",
        "cnf(x, plain, X = Y, inference(clausify, [status(thm)], [one])).",
        "tff(x, plain, ![X: t, Y: t]: X = Y, inference(nnf, [status(thm)], [one])).",
    ],
)
def test_a_proof_cannot_change_a_sort(step):
    head = """tff(one, axiom, ![X: s, Y: s]: X = Y, file('f', one)).
    tff(clause, plain, ![X: s, Y: s]: X = Y, inference(clausify, [status(thm)], [one])).\n"""
    with pytest.raises(rlcop.InvalidProof, match=r"step x: it does not follow|c is declared as s"):
        rlcop.check(text=ONE_ELEMENT, proof=head + step)


@pytest.mark.parametrize(
    ("text", "expected", "message"),
    [
        (
            "tff(x, axiom, r(a, b)).",
            "SemanticError",
            ":4:20: argument 2 of r must have the sort t, but this has the sort s",
        ),
        (
            "tff(x, axiom, a = f(b)).",
            "SemanticError",
            ":4:19: this has the sort t, but is compared with a term of the sort s",
        ),
        ("tff(x, axiom, ![X]: r(X, c)).", "SemanticError", "the sort s, but this has the sort $i"),
        ("fof(x, axiom, p(a)).", "SemanticError", "the sort $i, but this has the sort s"),
        ("tff(x, axiom, f(a)).", "SemanticError", "of the sort $o, but this has the sort t"),
        ("tff(x, axiom, r(a)).", "SemanticError", "declared with 2 arguments, but has 1"),
        ("tff(x, axiom, ![X: u]: q).", "SemanticError", ":4:20: the sort u is not declared"),
        ("tff(x, type, a: t).", "SemanticError", "a is declared as t, and earlier as s"),
        ("fof(x, axiom, p(k)). tff(y, type, k: s).", "SemanticError", "used before"),
        ("tff(x, type, k s).", "SyntaxError", "expected a declaration"),
        ("tff(x, type, ()).", "SyntaxError", "expected a declaration"),
        ("tff(x, type, nil: !>[A: $tType]: l(A)).", "SemanticError", ":4:34: the type l is not declared"),
        ("tff(x, axiom, ![X: (s]: q).", "SyntaxError", "expected"),
        ("tff(x, axiom, $less(k, k)).", "SemanticError", "takes numbers"),
    ],
)
def test_a_refusal_gives_its_place_and_cause(text, expected, message):
    result = rlcop.prove(write("a.p", HEAD + text), config="mlcop")
    assert result.status == expected and message in result.reason


@pytest.mark.parametrize(
    "text",
    [
        "tff(x, type, l: $tType > $tType). tff(y, axiom, q).",
        "tff(x, type, g: (s > s) > s). tff(y, axiom, q).",
        *[f"tff(x, axiom, ![X: {kind}]: q)." for kind in ("$tType", "($tType)", "(s > s)", "(s * s) > s")],
        "tff(x, axiom, ![X: (s) > s]: q).",
    ],
)
def test_a_type_that_is_no_sort_is_read_too(text):
    assert status(HEAD + text + "tff(g, conjecture, q).") is Status.THEOREM


def test_declarations_reach_across_includes():
    write("types.ax", HEAD + "tff(x, axiom, r(a,c)).")
    assert rlcop.prove(write("a.p", "include('types.ax', [x]). tff(g, conjecture, ?[X: s]: r(X,c)).")).proved


OF_S, OF_T = st.sampled_from(["X", "Y", ("a",), ("b",)]), st.sampled_from(["Z", ("c",), ("d",)])
ATOMS = st.one_of(
    st.tuples(st.just("="), OF_S, OF_S),
    st.tuples(st.just("="), OF_T, OF_T),
    st.tuples(st.just("r"), OF_S, OF_T),
)
BOUNDS = st.sampled_from(
    [("=", "X", "Y"), ("=", "Z", ("c",)), ("~", ("=", ("a",), ("b",))), ("~", ("=", ("c",), ("d",)))]
)
universal = st.lists(BOUNDS | st.recursive(ATOMS, formulas.grow, max_leaves=4), min_size=1, max_size=4)


def sorted_problem(axioms):
    return HEAD + "".join(f"tff(x, axiom, ![X: s, Y: s, Z: t]: {formulas.text(one)}).\n" for one in axioms)


def has_model(axioms):
    """The named elements of a model of universal formulas make a model too. So two of each sort suffice."""
    for s, t in product((1, 2), repeat=2):
        for r in product((0, 1), repeat=4):
            model = {"a": (0,), "b": (s - 1,), "c": (0,), "d": (t - 1,), "r": r}
            points = [dict(zip("XYZ", one, strict=True)) for one in product(range(s), range(s), range(t))]
            if all(formulas.value(axiom, model, point) for axiom in axioms for point in points):
                return True
    return False


@pytest.mark.parametrize("config", ["mlcop", "uct"])
@settings(max_examples=200)
@given(universal, st.sampled_from(["axioms", "axioms", "rewrite", "mixed"]), st.sampled_from([1, 32]))
def test_random_sorted_problems_against_brute_force(config, axioms, equality, most):
    chosen = {"calculus.equality": equality, "clauses.most_copies": most}
    result = rlcop.prove(text=sorted_problem(axioms), config=config, inferences=3000, settings=chosen)
    assert result.status.exit_code < 2
    if result.status.decided:
        assert result.proved != has_model(axioms)


@settings(max_examples=300)
@given(universal)
def test_instantiation_proves_exactly_the_sorted_problems_without_a_model(axioms):
    assert rlcop.prove(text=sorted_problem(axioms), config="instantiate").proved != has_model(axioms)


@pytest.mark.parametrize("term", ['$let(c: $i, c := "a", "b")', '$let(h: $i > $i, h(Y) := "b", h("a"))'])
def test_a_distinct_object_exists_even_if_a_let_does_not_use_it(term):
    assert status(f"tff(g, conjecture, ?[X]: X != {term}).") is Status.THEOREM


@pytest.mark.parametrize("before", ["% '|' is or\n", '/* "|" */', "fof(b, axiom, 'A'|'B')."])
def test_only_a_name_with_a_bar_is_kept_from_a_theory(before):
    text = before + "tff(p, type, p: $o > $o). tff(a, axiom, p($true))."
    read, added = rlcop.Theory.read(text=text), rlcop.Theory([text])
    assert read.prove("p(q | ~q)").proved and added.prove("p(q | ~q)").proved
    with pytest.raises(rlcop.RlcopError, match="begin with"):
        rlcop.Theory.read(text=text + "tff(c, axiom, p(q & r) & '|1' = '|1').")
