"""SMT-LIB 2.7: sort parameters, and functions as values."""

import contextlib
import random
import re
import shutil
import subprocess
import sys

import pytest

import rlcop
from rlcop.clausify.clausifier import clausify
from rlcop.clausify.params import ClausifyParams
from rlcop.data.problems import from_text
from rlcop.logic.clock import UNTIMED
from rlcop.logic.status import ProblemError
from rlcop.syntax.languages import read_problem
from support import write

AB = "(declare-sort-parameter A) (declare-sort-parameter B)"
LIST = f"{AB} (declare-datatype L (par (A) ((nil) (cons (hd A) (tl (L A))))))"
MAP = f"""{LIST} (define-fun-rec map ((f (-> A B)) (l (L A))) (L B)
    (match l ((nil (as nil (L B))) ((cons h t) (cons (@ f h) (map f t))))))"""
ID = f"{AB} (declare-fun id (A) A) (assert (forall ((x A)) (= (id x) x)))"
FG = "(declare-const f (-> Int Int)) (declare-const g (-> Int Int))"
P = "(declare-fun p ((-> Int Int)) Bool)"
TWICE = f"{AB} (define-fun twice ((f (-> A A)) (x A)) A (f (f x)))"
ALL_EQUAL = "(forall ((x A) (y A)) (= x y))"

UNSATISFIABLE = [
    f"{AB} (assert {ALL_EQUAL})",
    f"{AB} (declare-sort U 0) (declare-const u U) (assert {ALL_EQUAL}) (assert (not (distinct u u)))",
    f"{ID} (assert (distinct (id 1) 1))",
    f"{ID} (assert (id false))",
    f"{ID} (assert (not (forall ((y B)) (= (id (id y)) y))))",
    f"{ID} {P} (assert (p (as id (-> Int Int)))) (assert (not (p (lambda ((x Int)) (id x)))))",
    f"{AB} (assert (forall ((x A) (y A)) (= x y))) (declare-const n Int) (assert (not (= n 1)))",
    f"{AB} (declare-const c A) (assert (= (as c Int) 1)) (assert (> (as c Int) 1))",
    f"{AB} (declare-const k (-> A A)) (assert (forall ((x A)) (= (k x) x)))"
    "(assert (< ((as k (-> Int Int)) 1) 1))",
    f"{TWICE} (assert (distinct (twice (lambda ((x Int)) (+ x 1)) 0) 2))",
    f"{TWICE} (assert (twice (lambda ((x Bool)) (not x)) false))",
    f"{AB} (define-fun pick ((c Bool) (x A) (y A)) A (ite c x y)) (assert (pick true false true))",
    f"{MAP} (assert (distinct 2 (hd (map (lambda ((x Int)) (+ x 1)) (cons 1 (as nil (L Int)))))))",
    f"{MAP} (assert (not (forall ((f (-> A B))) (= (map f (as nil (L A))) (as nil (L B))))))",
    f"{LIST} (assert (not (forall ((x A) (l (L A))) (distinct l (cons x l)))))",
    f"{LIST} (define-fun same ((x A)) A (hd (cons x (as nil (L A))))) (assert (distinct (same 1) 1))",
    f"{AB} (assert (not (forall ((a (Array A B)) (i A) (x B)) (= (select (store a i x) i) x))))",
    f"{FG} (declare-const a (Array Int (-> Int Int)))"
    "(assert (distinct (f 0) (@ (select (store a 0 f) 0) 0)))",
    f"{FG} (assert (forall ((x Int)) (= (@ f x) (_ g x)))) (assert (not (= f g)))",
    f"{FG} (assert (= f g)) (assert (distinct (f 1) (g 1)))",
    f"{FG} (declare-const b Bool) (assert (distinct ((ite b f g) 1) (f 1) (g 1)))",
    f"(set-logic HO_ALL) (declare-fun h (Int Int) Int) {P} (assert (p (h 1)))"
    "(assert (not (p (lambda ((y Int)) (h 1 y)))))",
    f"{P} (assert (forall ((f (-> Int Int))) (=> (p f) (= (f 1) 1)))) (assert (p (lambda ((x Int)) 2)))",
    "(declare-const q (-> Int Bool)) (assert (= q (lambda ((x Int)) (< 1 x)))) (assert (q 0))",
    "(declare-const q (-> Bool Int)) (assert (= q (lambda ((x Bool)) (ite x 1 2))))"
    "(assert (= (q (< 0 1)) 2))",
    "(declare-datatype box (par (X Y) ((box (open (-> X X Y))))))"
    "(assert (distinct 3 (open (box (lambda ((x Int) (y Int)) (+ x y))) 1 2)))",
    "(declare-sort u 0) (declare-const u (-> u u)) (declare-const |V 1| (-> u u))"
    "(assert (= u |V 1|)) (assert (exists ((x u)) (distinct (u x) (|V 1| x))))",
    "(define-fun k ((a Int)) (-> Int Int) (lambda ((x Int)) a))"
    "(assert (distinct 1 ((lambda ((y Int)) (k (k y 2) 3)) 1)))",
]
# Each has a model, but its translation could be taken for more or for less than the script.
OPEN = [
    f"{ID} (assert (= (id 1) 1))",
    f"{AB} (assert (exists ((x A)) (= x x)))",
    f"{FG} (assert (distinct f g))",
    f"{MAP} (assert (= 2 (hd (map (lambda ((x Int)) (+ x 1)) (cons 1 (as nil (L Int)))))))",
    f"{AB} (assert (not (forall ((a (Array A B)) (i A) (j A) (x B)) (= (select (store a i x) j) x))))",
    f"{AB} (declare-const c A) (assert (forall ((x A)) (= (as c A) (as c A))))",
    "(declare-const a (Array Bool (-> Bool Bool))) (assert (= a a))",
    "(declare-datatype D ((d (s (-> Bool Bool))))) (declare-const x D) (assert (= x x))",
]
SATISFIABLE = [
    "(declare-const n Int) (assert ((lambda ((x Int)) (< 1 x 3)) n))",
    f"{FG} (assert (< (f 1) (@ g 1)))",
    f"{AB} (declare-const c A) (assert (= (as c Int) 1)) (assert (= (as c Real) 2.5))",
    f"{LIST} {FG} (declare-const l (L Int)) (assert (= (hd l) 1))",
    "(declare-fun lambda (Int) Int) (declare-fun @ (Int Int) Int) (declare-sort -> 0)"
    "(assert (< (lambda 1) (@ 1 2)))",
]


def decide(text, inferences=5000, **options):
    result = rlcop.prove(text=text, inferences=inferences, **options)
    if result.proof:
        assert rlcop.check(text=text, proof=result.proof) == result.status
    return result


@pytest.mark.parametrize("text", UNSATISFIABLE, ids=lambda one: one[-50:])
def test_it_is_refuted_and_the_proof_is_checked(text):
    result = decide(text)
    assert result.status == "Unsatisfiable" and result.proof


@pytest.mark.parametrize("text", OPEN, ids=lambda one: one[-50:])
def test_a_model_of_the_translation_shows_nothing(text):
    assert decide(text, 300).status in ("GaveUp", "ResourceOut")


@pytest.mark.parametrize("text", SATISFIABLE, ids=lambda one: one[-50:])
def test_first_order_content_has_a_model(text):
    assert decide(text).status == "Satisfiable"


def test_a_proof_is_of_its_own_script():
    text = f"{TWICE} (assert (distinct (twice (lambda ((x Int)) (+ x 1)) 0) 2))"
    with pytest.raises(rlcop.RlcopError, match="no such"):
        rlcop.check(text=text.replace("(f (f x))", "(f x)"), proof=decide(text).proof)


@pytest.mark.parametrize(
    ("text", "status", "message"),
    [
        (
            f"{FG}\n(assert (= (f true) 1))",
            "SemanticError",
            ":2:15: this must have the sort Int, but has Bool",
        ),
        (f"{FG}\n(assert (= (@ f 1 2) 1))", "SemanticError", ":2:19: this is one argument too many"),
        (f"{FG}\n(assert (= ((_ f 1) 2) 1))", "SemanticError", ":2:21: this is one argument too many"),
        (f"{FG}\n(assert f)", "SemanticError", ":2:9: this must be a formula, but has the sort (-> Int Int)"),
        (f"{AB}\n(declare-const c A) (assert (= c c))", "SemanticError", ":2:32: this could be of several"),
        (f"{MAP}\n(assert (map 1 2))", "SemanticError", ":3:14: this must have a sort of the form (-> A B)"),
        (f"{AB} (declare-fun e (A A) Bool)\n(assert (e 1 true))", "SemanticError", ":2:14: argument 2 of e"),
        (f"{AB}\n(assert (forall ((x A)) (< x 1)))", "SemanticError", ":2:28: this must have the sort Int"),
        (f"{AB} (define-fun r ((x A)) Bool (not (r x)))", "SemanticError", "r is not declared"),
        (f"{AB} (define-const c Bool {ALL_EQUAL})", "Inappropriate", "A is in this definition, but not"),
        (f"{AB} (define-fun-rec f ((x B)) Bool {ALL_EQUAL})", "Inappropriate", "A is in this definition"),
        (
            f"{AB} (assert (= (select (lambda ((i Int)) {ALL_EQUAL}) 0) {ALL_EQUAL}))",
            "Inappropriate",
            "A is in this definition",
        ),
        (f"{AB} (declare-sort A 0)", "SemanticError", "the sort A is declared already"),
        (f"{AB} (declare-datatype D ((d (s A))))", "SemanticError", "must bind each of its parameters"),
        ("(declare-datatype D ((e) (d (s (-> D Bool)))))", "Inappropriate", "recurses through ->"),
        ("(declare-datatype D (par (X) ((e) (d (s (-> (D Bool) X))))))", "Inappropriate", "recurses through"),
        ("(declare-const f (-> Int))", "SemanticError", "the sort -> takes 2 sorts"),
        ("(assert (lambda () true))", "SyntaxError", "expected a variable"),
        ("(declare-fun f (Int Int) Bool) (assert (f 1))", "SemanticError", "f takes 2 arguments, but has 1"),
        (f"{FG} (assert {'(not ' * 5000}(= f g){')' * 5000})", "InputError", "assertion 1: a higher-order"),
        (f"(declare-const f (-> {'Int ' * 1000}))", "InputError", "a sort is longer than the limit"),
    ],
    ids=lambda one: one[-40:],
)
def test_a_refusal_gives_its_place_and_cause(text, status, message):
    result = decide(text)
    assert result.status == status and message in result.reason


def test_it_is_converted_only_if_thf_can_say_it(cli):
    text = f"{TWICE} (assert (distinct (twice (lambda ((x Int)) (+ x 1)) 0) 2))"
    assert decide(cli("convert", write("a.smt2", text), "--to=tptp")[1]).status == "Unsatisfiable"
    code, _, error = cli("convert", write("b.smt2", MAP), "--to=tptp")
    assert code and "has arrays or datatypes" in error


def test_a_session_goes_in_and_out_of_higher_order(cli):
    script = f"""(declare-const n Int) (assert (! (< 0 n 2) :named range))
    (push) {AB} (declare-fun id (A) A) (assert (! (forall ((x A)) (= (id x) x)) :named same))
    (declare-const m Int) (assert (! (< m 0) :named idle)) (assert (= (id n) n))
    (check-sat) (get-info :reason-unknown)
    (push) (assert (! (= (id n) 5) :named five)) (check-sat) (get-unsat-core) (pop)
    (check-sat-assuming ((id false))) (get-unsat-assumptions) (pop)
    (check-sat) (get-value (n)) (get-value ((lambda ((x Int)) x))) (get-value (n))
    (declare-sort A 0) (declare-fun id (A) Int) (declare-const a A) (assert (= (id a) n)) (check-sat)"""
    lines = cli("smt", write("a.smt2", script), "--inferences=1000")[1].splitlines()
    assert lines.pop(1) in ("(:reason-unknown incomplete)", "(:reason-unknown resourceout)")
    assert "shows no model" in lines.pop(7)
    assert lines == [
        *("unknown", "unsat", "(range same five)", "unsat", "((id false))"),
        *("sat", "((n 1))", "((n 1))", "sat"),
    ]


def test_a_first_order_script_loads_nothing_of_higher_order():
    program = "import sys; from rlcop.cli import main; main(['smt', 'a.smt2']); print(*sys.modules)"
    write("a.smt2", "(declare-const n Int) (assert (< n n)) (check-sat)")
    answer, *modules = subprocess.run([sys.executable, "-c", program], capture_output=True).stdout.split()
    assert answer == b"unsat"
    assert not [name for name in modules if re.match(rb"rlcop.*(higher|encoding|clausify.translation)", name)]


def test_a_damaged_script_is_read_or_refused():
    words = [
        "(",
        ")",
        "()",
        "",
        "_",
        "@",
        "as",
        "lambda",
        "->",
        "A",
        "B",
        "f",
        "x",
        "nil",
        "Bool",
        "1",
        "par",
    ]
    draw, read = random.Random(0), 0
    for _ in range(1500):
        tokens = draw.choice(UNSATISFIABLE).replace("(", " ( ").replace(")", " ) ").split()
        tokens[draw.randrange(len(tokens))] = draw.choice(draw.choice([words, tokens]))
        with contextlib.suppress(ProblemError):
            problem = read_problem(from_text(" ".join(tokens)).source(), UNTIMED)
            clausify(problem, ClausifyParams(), UNTIMED)
            read += 1
    assert 50 < read < 1000


FUNCTION, PREDICATE = ("U", "U"), ("U", "Bool")
CONSTANTS = {"a": "U", "b": "U", "f": FUNCTION, "g": FUNCTION, "p": PREDICATE, "h": (FUNCTION, "U")}


def written(sort):
    return sort if isinstance(sort, str) else f"(-> {written(sort[0])} {written(sort[1])})"


def random_term(draw, sort, depth, scope):
    def part(sort, **bound):
        return random_term(draw, sort, depth - 1, scope | bound)

    names, variable = [name for name in scope if scope[name] == sort], draw.choice("xy")
    if names and (depth <= 0 or draw.random() < 0.3):
        return draw.choice(names)
    if not isinstance(sort, str):
        return f"(lambda (({variable} {written(sort[0])})) {part(sort[1], **{variable: sort[0]})})"
    kind, other = draw.randrange(6) if depth > 0 else 0, draw.choice(["U", FUNCTION, PREDICATE])
    if kind == 1:
        return f"(ite {part('Bool')} {part(sort)} {part(sort)})"
    if kind == 2:
        return f"(@ {part((other, sort))} {part(other)})"
    if kind == 0 or sort == "U":
        name = draw.choice([name for name in scope if scope[name][1:] == (sort,)])
        return f"({name} {part(scope[name][0])})"
    if kind == 3:
        return f"({draw.choice(['forall', 'exists'])} (({variable} U)) {part('Bool', **{variable: 'U'})})"
    return f"({draw.choice(['=', 'distinct'])} {part(other)} {part(other)})"


def random_script(seed):
    draw = random.Random(seed)
    declared = [f"(declare-const {name} {written(sort)})" for name, sort in CONSTANTS.items()]
    asserted = [f"(assert {random_term(draw, 'Bool', 3, CONSTANTS)})" for _ in range(draw.randint(1, 4))]
    return "\n".join(["(set-logic HO_ALL) (declare-sort U 0)", *declared, *asserted, "(check-sat)"])


def cvc5(text):
    command = ["cvc5", "--lang=smt2", "--finite-model-find", "--rlimit=20000"]
    return subprocess.run(command, input=text, capture_output=True, text=True).stdout.strip()


@pytest.mark.skipif(not shutil.which("cvc5"), reason="cvc5 is not installed")
def test_no_answer_contradicts_cvc5():
    texts = list(map(random_script, range(50)))
    answers = [(str(decide(text, 300, config="instantiate").status), cvc5(text)) for text in texts]
    assert not {("Unsatisfiable", "sat"), ("Satisfiable", "unsat")} & set(answers)
    assert {("Unsatisfiable", "unsat"), ("Satisfiable", "sat"), ("GaveUp", "sat")} <= set(answers)
