"""Theories that rlcop lacks, and reads as plain sorts and symbols."""

import random
from itertools import combinations

import pytest
import z3

import rlcop
from rlcop.syntax.smtlib.unsupported import OPERATIONS, SYNONYMS
from support import write

WORD = "(declare-const x (_ BitVec 1)) (declare-const y (_ BitVec 1)) (declare-const z (_ BitVec 1))"
SAMPLES = {
    **{"b": "true", "i": "3", "r": "1.5", "s": '"ab"', "g": "re.allchar", "m": "RNE", "a": "2"},
    **{"v": "#x05", "w": "#b101", "f": "(_ +zero 3 5)", "q": "(seq.unit 1)"},
}
SPECIAL = {"fp": "(fp #b0 #b101 #x3)", "extract": "((_ extract 5 2) #x05)"}
LITERALS = {
    "bit vectors": ["#x0F", "#x0f", "#b00001111", "(_ bv15 8)", "(_ bv271 8)", "#xF0", "(_ bv0 8)", "#x00"],
    "strings": [
        *('"A"', r'"\u0041"', r'"\u{41}"', r'"\u{00041}"', '"a"', '""', '""""', r'"\u{22}"', r'"\u{}"'),
        *(r'"\u{5c}u0041"', r'"\u004"', r'"\u{5c}u004"', r'"\\u0041"', r'"\u{5c}A"', r'"\x41"', '"a|b"'),
        *(f'"{"a" * 50}b"', f'"{"a" * 50}c"', r'"\u{2FFFF}"', r'"\u{2ffff}"'),
    ],
    "floats": [
        *("(_ +zero 2 3)", "(_ -zero 2 3)", "(_ +oo 2 3)", "(_ -oo 2 3)", "(_ NaN 2 3)"),
        *(
            f"(fp #b{sign} #b{rest})"
            for sign in "01"
            for rest in ("00 #b00", "11 #b00", "11 #b10", "01 #b10")
        ),
        "(fp (_ bv0 1) (_ bv3 2) (_ bv1 2))",
    ],
    "rounding": ["RNE", "RNA", "RTP", "RTN", "RTZ", *(one for one in SYNONYMS if one.startswith("round"))],
}


@pytest.fixture
def smt(cli):
    options = "--config=instantiate", "--inferences=3000"
    return lambda script: cli("smt", write("a.smt2", script), *options)[1].splitlines()


@pytest.mark.parametrize("kind", LITERALS)
def test_two_literals_are_equal_just_if_z3_says_so(smt, kind):
    pairs = list(combinations(LITERALS[kind], 2))
    equal = [z3.is_true(z3.simplify(z3.parse_smt2_string(f"(assert (= {a} {b}))")[0])) for a, b in pairs]
    assert any(equal) and not all(equal)
    facts = [f"({'=' if same else 'distinct'} {a} {b})" for same, (a, b) in zip(equal, pairs, strict=True)]
    script = f"(push) (assert (not (and {' '.join(facts)}))) (check-sat) (pop)"
    assert smt(script + f"(assert (and {' '.join(facts)})) (check-sat)") == ["unsat", "unknown"]


def test_each_operator_has_the_sort_that_z3_gives_it(smt):
    script, compared = "", 0
    for name, shapes in OPERATIONS.items():
        for shape in shapes:
            head = f"(_ {name} {' '.join('35'[: shape.count('#')])})" if "#" in shape else name
            arguments = [SAMPLES.get(letter) for letter in shape.strip("#+&")[:-1]]
            term = SPECIAL.get(name) or (f"({head} {' '.join(arguments)})" if arguments else head)
            try:
                sort = z3.parse_smt2_string(f"(assert (distinct {term} {term}))")[0].arg(0).sort().sexpr()
            except z3.Z3Exception:  # only the standard has it, or an older Z3
                continue
            compared += 1
            script += f"(define-const c{compared} {sort} {term})\n"
    assert compared > 110 and smt(script) == []


def test_z3_agrees_with_each_refutation(smt):
    chance = random.Random(0)

    def word(depth):
        if not depth or chance.random() < 0.5:
            return chance.choice(["x", "y", "#b0", "#b1", "(_ bv1 1)", "(_ bv2 1)"])
        shape = chance.choice(
            ["(bvadd {} {})", "(bvand {} {} {})", "((_ extract {low} {low}) (concat {} {}))"]
        )
        return shape.format(*[word(depth - 1) for _ in range(3)], low=chance.randrange(2))

    def atom():
        shape = chance.choice(
            ["(= {} {})", "(= {} {})", "(distinct {} {})", "(= (bv2nat {}) 1)", "(bvult {} {})"]
        )
        return shape.format(word(1), word(1))

    script = WORD + "".join(
        f"(push) (assert (and {atom()} {atom()} {atom()})) (check-sat) (pop)" for _ in range(60)
    )
    context = z3.Context()
    answers = list(zip(smt(script), z3.Z3_eval_smtlib2_string(context.ref(), script).split(), strict=True))
    assert set(answers) == {("unsat", "unsat"), ("unknown", "unsat"), ("unknown", "sat")}


@pytest.mark.parametrize(
    ("text", "theory"),
    [
        (f"{WORD} (assert (distinct x y z))", "bit vectors"),
        ("(assert (forall ((x (_ BitVec 1)) (y (_ BitVec 1))) (= x y)))", "bit vectors"),
        (
            "(declare-datatype D ((d (bit (_ BitVec 1)))))"
            "(assert (exists ((a D) (b D) (c D)) (distinct a b c)))",
            "bit vectors",
        ),
        (f"{WORD} (assert (@ (lambda ((v (_ BitVec 1))) (distinct v y z)) x))", "bit vectors"),
        ("(declare-const s String) (assert (< (str.len s) 0))", "strings"),
        ('(assert (distinct "é" "\\u{c3}\\u{a9}" "\\u{e9}"))', "strings"),
        ("(assert (= (seq.len (as seq.empty (Seq Int))) 1))", "sequences"),
        ("(declare-const x Float32) (assert (fp.lt x x))", "floating point"),
        ("(declare-const x Real) (assert (< (^ 2.0 x) 0))", "powers"),
        ("(assert (@ (lambda ((x Real)) (< (^ 2.0 x) 0)) 0.5))", "powers"),
    ],
)
def test_it_is_never_satisfiable_and_the_reason_names_the_theory(smt, text, theory):
    result = rlcop.prove(text=text, inferences=300)
    assert not result.status.decided and theory in result.reason
    answer, reason = smt(f"{text} (check-sat) (get-info :reason-unknown)")
    assert answer == "unknown" and reason.endswith(f' (theory "{theory}")))')


def test_check_refuses_a_model():
    """It is right for a declared sort of the same name."""
    text = "(declare-const x String) (declare-const y String) (assert (distinct x y))"
    model = rlcop.prove(text=f"(declare-sort String) {text}", inferences=1000).proof
    assert rlcop.check(text=f"(declare-sort String) {text}", proof=model) == "Satisfiable"
    with pytest.raises(rlcop.InvalidProof, match="reads strings as plain symbols"):
        rlcop.check(text=text, proof=model)


@pytest.mark.parametrize(
    "text",
    [
        f"{WORD} (assert (= x y)) (assert (bvult x z)) (assert (not (bvult y z)))",
        '(declare-const s String) (assert (= s "a\'|\\")) (assert (or (= s "b") (= (str.len s) 3)))',
        "(declare-const x Float16) (assert (= x (_ +oo 5 11))) (assert (= x (_ NaN 5 11)))",
        "(declare-fun f ((-> String Int)) Int)"
        "(assert (= #x1 (ite (= 0 (f (lambda ((s String)) 0))) #x2 #x3)))",
    ],
)
def test_a_refutation_is_checked_from_the_file(text):
    result = rlcop.prove(text=text, config="instantiate", inferences=5000)
    assert result.status == "Unsatisfiable" == rlcop.check(text=text, proof=result.proof)


def test_only_what_is_asserted_counts_and_no_value_is_made_up(smt):
    script = f"{WORD} (declare-const n Int) (push) (assert (= x #b1)) (pop) (assert (= n 2)) (check-sat)"
    answer, *model, first, second = smt(script + "(get-model) (get-value ((= x y))) (eval (^ 2.0 0.5))")
    assert (answer, model) == ("sat", ["(", "  (define-fun n () Int 2)", ")"])
    assert "has no value" in first and "has no value" in second


def test_it_lasts_no_longer_than_the_assumption_that_has_it(smt):
    script = """(declare-const p Bool) (assert p) (check-sat-assuming ((distinct #x0 #x1))) (check-sat)
    (check-sat-assuming (p (= #x0 #x1))) (get-unsat-assumptions) (check-sat)
    (assert (= #x0 #x1)) (check-sat)"""
    assert smt(script) == ["unknown", "sat", "unsat", "((= #x0 #x1))", "sat", "unsat"]


def test_a_pop_keeps_only_the_literals_of_global_definitions(smt):
    script = """(set-option :global-decls true) (push) (assert (= #x0 #x1)) (check-sat) (pop) (check-sat)
    (push) (assert (= #x0 #x1)) (define-fun-rec p () Bool (= #x0 #x1)) (check-sat) (pop) (check-sat)
    (assert p) (check-sat)"""
    assert smt(script) == ["unsat", "sat", "unsat", "unknown", "unsat"]


@pytest.mark.parametrize(
    "text",
    [
        "(declare-const x Real) (assert (< (^ 2.0 x) 0))",
        f"{WORD} (assert (distinct x y z))",
        "(assert (exists ((x (_ BitVec 1)) (y (_ BitVec 1)) (z (_ BitVec 1))) (distinct x y z)))",
        "(declare-const a (Array Int (_ BitVec 1)))"
        "(assert (distinct (select a 0) (select a 1) (select a 2)))",
    ],
)
def test_its_axioms_have_no_model_in_another_theory(text):
    theory = rlcop.Theory.read(text=text, inferences=300)
    assert theory.consistent().holds is None
    assert rlcop.Theory(theory.axioms, inferences=300).consistent().holds is None


def test_it_is_not_converted(cli):
    for language in ("tptp", "smtlib"):
        code, _, error = cli("convert", write("a.smt2", f"{WORD} (assert (= x y))"), "--to", language)
        assert code == 2 and "has bit vectors" in error


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("(declare-const x (_ BitVec 0))", "from 1 to 100,000"),
        ("(declare-const x (_ BitVec 99999999999))", "up to nine digits"),
        ("(declare-const x (_ FloatingPoint 8))", "takes 2 widths"),
        ("(assert (= (_ +oo 999999999 2) (_ +oo 2 2)))", "from 2 to 100,000"),
        ("(assert (= #x0 (bvadd #x0 #b0)))", "of the sorts ((_ BitVec 4) (_ BitVec 1))"),
        ("(assert (= #x0 ((_ extract 4 1) #x0)))", "from 1 to"),
        ('(assert (= #x0 "0"))', "has the sort String"),
        ("(assert (= 1 (as seq.empty Int)))", "is a sequence"),
        ("(declare-sort-parameter A) (assert (forall ((s (Seq A))) (= (seq.len s) 0)))", "a sort parameter"),
    ],
)
def test_a_refusal_gives_its_cause(smt, text, message):
    (error,) = smt(text)
    assert error.startswith('(error "a.smt2:1:') and message in error
