"""Z3's dialect, as verifiers send it."""

import contextlib
import random
import re
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest

import rlcop
from rlcop.data.problems import from_text
from rlcop.logic.clock import UNTIMED
from rlcop.logic.status import ProblemError
from rlcop.syntax.languages import read_problem
from support import RLCOP, SHARED, write

CASES = sorted((SHARED / "cases/clients").glob("*.smt2"))
DECLARATIONS = """
(declare-const x Int) (declare-const y Int) (declare-const r Real) (declare-const p Bool)
(declare-const a (Array Int Int)) (declare-const b (Array Int Int))
(declare-const s (Array Int Bool)) (declare-const t (Array Int Bool)) (declare-const m (Array Int Bool Int))
(declare-datatypes () ((Fan slow off (set (level Int))) (Lamp dim off (set (level Bool)))))
(declare-const fan Fan) (declare-const lamp Lamp)
(declare-fun f (Int) Int) (declare-fun f (Real) Int) (declare-fun f (Int Int) Int) (declare-fun g (Int) Int)
(declare-const c Int) (declare-const c Bool)
(define-fun h ((n Int)) Int (+ n 1)) (define-fun h ((q Bool)) Int (ite q 2 0))
(define-fun shift ((v (Array Int Int)) (n Int)) (Array Int Int) (lambda ((k Int)) (select v (+ k n))))
"""
DIGITS = ["0", "1", "2", "(- 1)", "(- 3)", "5"]
GRAMMARS = {
    "operators": {
        "B": ["p", "(implies B B)", "(implies B B B)", "(iff B B)", "(= I I)", "(< I I)", "(distinct x)"],
        "I": ["D", "x", "(rem I 3)", "(rem I (- 2))", "(if B I I)", "(to_int (^ D 2))", "(to_int (^ D 3))"],
    },
    "overloading": {
        "B": ["(as c Bool)", "(= I I)", "(= fan (set I))", "(= lamp (set B))", "(level lamp)", "(not B)"],
        "I": [
            *("D", "x", "(as c Int)", "(f I)", "(f (to_real I))", "(f I I)", "(h I)", "(h B)", "(level fan)"),
            *("(ite (= fan (as off Fan)) 0 1)", "(match lamp ((off 0) (dim 1) ((set n) (h n))))"),
        ],
    },
    "indices": {
        "B": ["p", "(= I I)", "(= I I)", "(= M M)", "(not B)"],
        "I": ["0", "1", "x", "(select M I B)", "(select M I B)"],
        "M": ["m", "((as const (Array Int Bool Int)) D)", "(store M I B I)"],
    },
    "defined arrays": {
        "B": ["p", "(select S I)", "(= I I)", "(< I I)", "(not B)"],
        "I": ["D", "x", "(select A I)", "(select A I)", "(select (lambda ((i Int) (j Int)) (- i j)) I I)"],
        "A": [
            *("((as const (Array Int Int)) D)", "(lambda ((x Int)) (+ x I))", "(store A I I)", "(shift A I)"),
            *("((_ map (- (Int Int) Int)) A A)", "((_ map (ite (Bool Int Int) Int)) S A A)", "(ite B A A)"),
        ],
        "S": [
            *("(lambda ((x Int)) (< x 1))", "((_ map or) S S)", "((_ map not) S)", "((_ map =>) S S)"),
            *("((_ map (< (Int Int) Bool)) A A)", "(lambda ((x Int)) B)"),
        ],
    },
}


@pytest.fixture
def smt(cli):
    def run(script, *options):
        output = cli("smt", write("a.smt2", script), "--config=instantiate", "--inferences=3000", *options)
        return output[1].splitlines()

    return run


def by_z3(script):
    command = [Path(sys.executable).with_name("z3"), "-in"]
    return subprocess.run(command, input=script, capture_output=True, text=True).stdout.splitlines()


def grown(grammar, text, chance, depth):
    """Each capital that stands alone is replaced. The first choice for it is a leaf."""
    words = text.replace("(", "( ").replace(")", " )").split()
    for place, word in enumerate(words):
        if word == "D":
            words[place] = chance.choice(DIGITS)
        elif word in grammar:
            choice = chance.choice(grammar[word]) if depth else grammar[word][0]
            words[place] = grown(grammar, choice, chance, depth - 1)
    return " ".join(words)


@pytest.mark.parametrize("name", GRAMMARS)
def test_z3_agrees(smt, name):
    chance = random.Random(name)
    shapes = ["(and (= x D) B B)", "(and (= x D) (= y D) (= y I))", "(and (= x D) (not B))"]
    formulas = [grown(GRAMMARS[name], chance.choice(shapes), chance, 3) for _ in range(50)]
    script = DECLARATIONS + "".join(f"(push) (assert {one}) (check-sat) (pop)\n" for one in formulas)
    counts = Counter()
    for formula, own, theirs in zip(formulas, smt(script), by_z3(script), strict=True):
        # The axiom of a defined array has a quantifier.
        assert own == theirs or (name, own, theirs) == ("defined arrays", "unknown", "sat"), formula
        counts[theirs] += 1
    assert min(counts["sat"], counts["unsat"]) > 5


@pytest.mark.parametrize(
    "formula",
    [
        "(and (select s 1) (= ((_ map or) s t) ((as const (Array Int Bool)) false)))",
        "(distinct ((_ map and) s t) ((_ map and) t s))",
        "(distinct (select ((_ map g) a) x) (g (select a x)))",
        "(distinct (select ((_ map (+ (Int Int) Int)) m m) x p) (* 2 (select m x p)))",
        "(and (= m (lambda ((i Int) (q Bool)) (ite q i y))) (distinct (select m 3 false) y))",
        "(exists ((n Int)) (distinct (select (lambda ((k Int)) (+ k n)) 2) (+ n 2)))",
        "(distinct (select (shift (shift a 1) 2) x) (select a (+ x 3)))",
        "(and (= y 0) (distinct (rem x y) (rem x 0)))",
        "(and (= r 1.5) (distinct (^ r 2) 2.25))",
        "(and (= x y) (distinct (^ r x) (^ r y)))",
        "(and (is-slow fan) (is-dim lamp) (or ((_ is off) fan) (is-off lamp)))",
    ],
)
def test_a_refutation_is_checked_from_the_file(formula):
    text = f"{DECLARATIONS} (assert {formula})"
    result = rlcop.prove(text=text, config="instantiate", inferences=5000)
    assert result.status == "Unsatisfiable" == rlcop.check(text=text, proof=result.proof)


def test_an_unused_definition_does_not_stand_in_the_way_of_sat(smt):
    start = "(declare-const s (Array Int Bool)) (define-fun u () (Array Int Bool) ((_ map not) s))"
    again = "(push) (assert (= (select u 1) (select s 1))) (check-sat) (pop) (check-sat)"
    assert smt(start + 2 * again + "(eval (select u 1))")[:4] == ["unsat", "sat"] * 2
    assert "has no value" in smt(start + "(check-sat) (eval (select u 1))")[1]
    assert smt("(set-option :global-decls true)" + start + 2 * again)[::2] == ["unsat"] * 2


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("(assert c)", "c has several meanings here. Say which: (as c SORT)"),
        ("(assert (= 1 (f p)))", "no meaning of f fits here, with arguments of the sorts (Bool)"),
        ("(declare-fun f (Real) Int)", "f is declared already"),
        ("(assert (! p :named f))", "f is declared already"),
        ("(assert (iff x y))", "a formula must stand here"),
        ("(assert (= 1 (select a 1 2)))", "one index too many"),
        ("(assert (= s ((_ map or) a a)))", "a formula must stand here"),
        ("(assert (let ((g (lambda ((k Int)) 0))) (= a ((_ map g) a))))", "the name of a declared function"),
        ("(assert (= s ((_ map not) p)))", "map takes arrays"),
        ("(assert (= a ((_ map (+ (Real Real) Real)) a a)))", "do not have the sorts"),
        ("(assert (= a (lambda ((k Int)) true)))", "must have that of the one before"),
    ],
)
def test_a_refusal_gives_its_cause(smt, command, message):
    (error,) = smt(DECLARATIONS + command)
    assert error.startswith('(error "a.smt2:') and message in error


def test_the_commands_answer_as_z3_does(smt):
    script = """(set-option :print-success true) (set-option :AUTO_CONFIG false) (set-option :rlimit 0)
    (set-option :smt.QI.EAGER_THRESHOLD 100) (set-option :produce-unsat-cores true)
    (set-option :timeout 4294967295) (set-option :global-decls true)
    (declare-sort U) (declare-datatypes () ((D (|a b|) (e)))) (declare-const d D)
    (push) (declare-const x Int) (declare-const p Bool) (declare-const q Bool) (pop)
    (assert (= x (- 4))) (assert (=> p (> x 0))) (assert (not (|is-a b| d)))
    (check-sat p) (get-unsat-core) (check-sat q (not p)) (eval x) (eval (or p q) :completion true) (eval d)
    (check-sat-using (try-for smt 100000)) (echo "a ""b"" ;")"""
    assert smt(script) == by_z3(script)


def test_a_mapped_name_may_get_another_meaning(smt):
    script = "(declare-const a (Array Int Int)) (assert (= (select ((_ map (abs (Int) Int)) a) 0) 1))"
    script += "(define-fun abs ((n Int)) Int 2) (assert (= (select ((_ map (abs (Int) Int)) a) 0) 2))"
    assert smt(script + "(check-sat) (assert (= (select a 0) 2)) (check-sat)") == ["unknown", "unsat"]


def test_a_script_for_z3_may_repeat_a_declaration(smt):
    script = "(declare-fun n () Int) (assert (< n 0)) (declare-fun n () Int) (assert (> n 0)) (check-sat)"
    assert smt("(set-option :smt.mbqi false)" + script) == ["unsat"]
    assert rlcop.prove(text="(set-option :smt.mbqi false)" + script).proved
    assert "declared already" in smt(script)[0]


def test_a_declaration_with_other_indices_is_no_repeat():
    """Z3 has two functions here."""
    declarations = [f"(declare-fun f ((Array Int {rest})) Int)" for rest in ("Int Int", "(Array Int Int)")]
    result = rlcop.prove(text=f"(set-option :smt.mbqi false) {' '.join(declarations)} (assert false)")
    assert not result.status.decided and "declared already" in result.reason


def test_choices_between_lambdas_may_be_shared_or_deep(smt):
    leaf = "(lambda ((k Int)) k)"
    shared = f"(let ((a {leaf})) {'(let ((a (ite p a a))) ' * 40}a{')' * 41}"
    deep = f"(ite p {leaf} " * 1500 + leaf + ")" * 1500
    script = f"(declare-const p Bool) (define-const deep (Array Int Int) {deep})"
    assert smt(f"{script} (assert (= 1 (select {shared} 0))) (check-sat)") == ["unsat"]


def test_what_clients_ask_after_a_check(smt):
    script = """(declare-const p Bool) (declare-const q Bool)
    (assert (and (! p :lblpos +0) (not (! q :lblneg @1)) (! (not q) :lblneg @2)))
    (check-sat) (labels) (get-info :reason-unknown) (get-info :rlimit) (get-info :all-statistics)
    (set-option :smtlib2_compliant true) (echo "a")"""
    answer, labels, reason, count, *statistics, echo = smt(script)
    assert (answer, labels, reason, echo) == ("sat", "(labels +0 @1)", '(:reason-unknown "")', '"a"')
    assert int(count.removeprefix("(:rlimit ")[:-1]) > 0
    assert [line.strip("( ").split()[0] for line in statistics] == [":rlimit-count", ":time"]


def test_a_damaged_script_is_read_or_refused():
    chance = random.Random(0)
    words = [
        "(",
        ")",
        "()",
        "",
        "_",
        "as",
        "0",
        "map",
        "lambda",
        "#b1",
        '"s"',
        "x",
        "a",
        "String",
        "concat",
        "fp",
    ]
    others = '(= (fp #b0 #b01 #b1) ((_ to_fp 2 2) ((_ extract 3 0) (_ bv1 8))) (_ NaN 2 2)) (str.< "a" "b")'
    for _ in range(300):
        formula = grown(chance.choice([*GRAMMARS.values()]), chance.choice(["(and B B)", others]), chance, 2)
        tokens = f"(assert (and {formula} (forall ((v (_ BitVec 2)) (w (Seq Int))) true)))".replace(
            "(", " ( "
        )
        tokens = tokens.replace(")", " ) ").split()
        tokens[chance.randrange(len(tokens))] = chance.choice(words)
        with contextlib.suppress(ProblemError):
            assert read_problem(from_text(DECLARATIONS + " ".join(tokens)).source(), UNTIMED).premises


def test_the_command_line(smt, cli):
    script = "(get-option :timeout) (set-option :timeout 9) (reset) (get-option :timeout)"
    script += "(get-option :random-seed)"
    assert smt(script, "-smt2", "-t:7000", "-v:0", "smt.random_seed=3", "model=true") == ["7000", "7000", "3"]
    assert re.match(r"rlcop version \d+\.\d+\.\d+ ", cli("smt", "-version")[1])
    for word, message in [
        ("mine=1", "no such parameter"),
        ("timeout=x", "a numeral"),
        ("b.smt2", "one script"),
    ]:
        code, _, error = cli("smt", "a.smt2", word)
        assert code == 2 and message in error
    command = [*RLCOP, "smt", "-in", "-smt2", "-T:60", "smt.random_seed=0"]
    done = subprocess.run(command, input='(check-sat) (echo "Done!")', capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (0, "sat\nDone!\n")


@pytest.mark.parametrize(
    "path", [one for one in CASES if one.stat().st_size < 5000], ids=lambda one: one.name
)
def test_the_shared_cases(smt, path):
    script = path.read_text().replace("try-for smt 100", "try-for smt 100000")
    own, theirs = smt(script), by_z3(script)
    if "all-statistics" in script:
        own, theirs = own[:3] + own[-3:], theirs[:3] + theirs[-3:]
    assert own == theirs
