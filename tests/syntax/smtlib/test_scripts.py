"""SMT-LIB files as problems."""

import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from theory_formulas import problem

import rlcop
from rlcop.data.problems import from_text
from rlcop.logic.clock import UNTIMED
from rlcop.logic.status import ProblemError
from rlcop.syntax.languages import read_problem
from support import write

LIST = "(declare-datatypes ((L 1)) ((par (T) ((nil) (cons (hd T) (tl (L T))))))) (declare-const l (L Int))"
OLD_LIST = "(declare-datatypes (T) ((L (nil) (cons (hd T) (tl L))))) (declare-const l (L Int))"
SUM = "(define-fun-rec s ((l (L Int))) Int (match l ((nil 0) ((cons h t) (+ h (s t))))))"
BOOLS = "(declare-const a (Array Bool Bool)) (declare-fun f ((Array Bool Bool)) Int)"
FIVE = " ".join(f"(declare-const a{i} (Array Bool Bool))" for i in range(5))


def decide(text):
    result = rlcop.prove(text=text, config="instantiate", inferences=5000)
    if result.proof:
        assert rlcop.check(text=text, proof=result.proof) == result.status
    return result


@pytest.mark.parametrize(
    ("text", "satisfiable"),
    [
        ("(assert (not (= (div (- 7) (- 2)) 4)))", False),
        ("(assert (not (= (mod (- 7) (- 2)) (mod (- 7) 2) 1)))", False),
        ("(assert (distinct (div 1 0) (div 2 0) (mod 1 0) 5))", True),
        ("(declare-const x Int) (assert (= x 0)) (assert (distinct (div 1 x) (div 1 0)))", False),
        ("(assert (= (/ 1 0) 0.5))", True),
        ("(assert (not (= (to_int (- 1.5)) (- 2))))", False),
        (f"(declare-const x Int) (assert (= (* 3 x) 1{'0' * 5000}))", False),
        (f"(declare-const x Int) (assert (= (* 5 x) 1{'0' * 5000}))", True),
        ("(declare-const x Int) (assert (and ((_ divisible 3) x) (< 3 x 6)))", False),
        ("(set-logic QF_LRA) (declare-const x Real) (assert (< 0 x 1))", True),
        ("(declare-const |x| Int) (assert (distinct x |x|))", False),
        (
            "(declare-const |1| Int) (declare-const || Int) (declare-const |a\n'| Int)"
            "(assert (< 1 |1| || |a\n'|))",
            True,
        ),
        ("(declare-const x Int) (assert (let ((y x)) (forall ((x Int)) (= x y))))", False),
        (
            "(define-fun p ((a Int)) Bool (exists ((x Int)) (< a x)))(assert (not (forall ((x Int)) (p x))))",
            False,
        ),
        ("(assert (exists ((k Bool) (k Int)) (< k k)))", False),
        ("(assert (not (=> false false false)))", False),
        ("(assert (xor true true true))", True),
        ("(assert (forall ((b Bool)) (exists ((c Bool)) (distinct b c))))", True),
        (
            "(declare-fun f (Bool) Int) (declare-const p Bool) (assert (distinct (f true) (f false) (f p)))",
            False,
        ),
        (f"{FIVE} (assert (distinct a0 a1 a2 a3))", True),
        (f"{FIVE} (assert (distinct a0 a1 a2 a3 a4))", False),
        (f"{BOOLS} (assert (distinct (f a) (f (store a true (select a true)))))", False),
        (
            "(define-sort A () (Array Int Int)) (assert (= (store ((as const A) 0) 0 1) ((as const A) 1)))",
            False,
        ),
        (f"{LIST} (assert (= l (cons 1 (cons 2 l))))", False),
        (f"{LIST} (assert (= (hd (as nil (L Int))) 3)) (assert (distinct l (tl l) (tl (tl l))))", True),
        (f"{OLD_LIST} (assert (not (or (is-cons l) (= l (as nil (L Int))))))", False),
        (f"{LIST} {SUM} (assert (distinct 3 (s (cons 1 (cons 2 (as nil (L Int)))))))", False),
        ("(push 1) (assert false) (pop 1) (assert true) (check-sat) (assert false) (check-sat)", True),
        ("(declare-const p Bool) (assert p) (check-sat-assuming ((not p)))", False),
    ],
    ids=lambda one: str(one)[-50:],
)
def test_what_the_standard_says(text, satisfiable):
    assert decide(text).status == ("Satisfiable" if satisfiable else "Unsatisfiable")


@pytest.mark.parametrize(
    ("text", "status", "message"),
    [
        (
            "(assert\n  (< 1 true))",
            "SemanticError",
            ":2:8: this must have the sort Int or Real, but has Bool",
        ),
        (
            "(declare-fun |F g| (Int) Bool) (assert (|F g| true))",
            "SemanticError",
            "argument 1 of |F g| must have",
        ),
        ("(assert 1)", "SemanticError", "must be a formula"),
        ("(declare-const x Int) (declare-const x Int)", "SemanticError", "x is declared already"),
        ("(declare-datatype T ((c (s T))))", "SemanticError", "T has no finite value"),
        (f"{LIST} (assert (= l nil))", "SemanticError", "(as NAME (L ...))"),
        (f"{LIST} (assert (match l ((nil true))))", "SemanticError", "no case for some constructor"),
        ("(assert (and true)", "SyntaxError", ":1:1: this bracket is never closed"),
        ("(assert true))", "SyntaxError", ':1:14: expected "("'),
        ("(assert \u201ca\u201d)", "SyntaxError", "U+201C"),
        ("(declare-fun f Int)", "SyntaxError", "expected (declare-fun NAME (SORTS) SORT)"),
        ("; nothing", "InputError", "no formula"),
        ("(assert " + "(not " * 100_001, "InputError", "nested deeper"),
        (f"(assert (= 1 {'9' * 100_001}))", "InputError", "more digits"),
    ],
    ids=lambda one: one[:40],
)
def test_a_refusal_gives_its_place_and_cause(text, status, message):
    result = decide(text)
    assert result.status == status and message in result.reason


def test_a_let_is_never_unfolded_and_any_depth_is_read():
    doubled = "".join(f"(let ((x{i + 1} (+ x{i} x{i}))) " for i in range(300)) + "(< x300 0)" + ")" * 300
    assert decide(f"(declare-const x0 Int) (assert (> x0 0)) (assert {doubled})").proved
    assert decide("(declare-const p Bool) (assert p) (assert " + "(not " * 20_001 + "p" + ")" * 20_002).proved


def test_a_folder_has_its_smt_files(cli):
    write("set/a.smt2", "(assert false)")
    write("set/b.SMT2", "(assert true)")
    assert cli("prove", "set")[1] == "% SZS status Unsatisfiable for a\n% SZS status Satisfiable for b\n"


WORDS = st.sampled_from(
    ["(", ")", "()", "", "_", "as", "!", ":named", "|", '"', ";", "0", "par", "let", "match", "U", "nil"]
)


@settings(max_examples=400)
@given(st.integers(0, 20), st.lists(st.tuples(st.integers(0, 10**6), WORDS), min_size=1, max_size=2))
def test_a_damaged_script_is_read_or_refused(seed, changes):
    tokens = f"{LIST} {SUM} {problem('everything', seed)}".replace("(", " ( ").replace(")", " ) ").split()
    for place, word in changes:
        tokens[place % len(tokens)] = word
    with contextlib.suppress(ProblemError):
        assert read_problem(from_text(" ".join(tokens)).source(), UNTIMED).premises


@pytest.mark.parametrize(
    ("formulas", "goal"),
    [("~p q ~r", 2), ("~p q r", 0), ("p ~q ~r s", 1), ("p q", 1)],
)
def test_the_goal_is_the_negation_where_tools_put_it(formulas, goal):
    text = "".join(f"(declare-const {name} Bool)" for name in "pqrs")
    text += "".join(f"(assert {f'(not {one[1]})' if '~' in one else one})" for one in formulas.split())
    roles = [one.role for one in read_problem(from_text(text).source(), UNTIMED).premises]
    assert [place for place, role in enumerate(roles) if role == "negated_conjecture"] == [goal]
