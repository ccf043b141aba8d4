"""The theories against Z3, and their evidence against alteration."""

import re

import pytest
from theory_formulas import MIXES, compare

import rlcop
from rlcop import InvalidProof
from support import SHARED

CASES = [
    path for folder in ("arithmetic", "terms") for path in sorted((SHARED / "cases" / folder).glob("*.p"))
]


def decide(formula, declarations="", **options):
    text = f"{declarations} tff(g, conjecture, {formula})."
    return text, rlcop.prove(text=text, **{"config": "instantiate", "inferences": 5000} | options)


@pytest.mark.parametrize("mix", MIXES)
def test_random_formulas_agree_with_z3(mix):
    answers = [compare(mix, seed) for seed in range(60)]
    assert min(answers.count((word, word)) for word in ("sat", "unsat")) >= 8
    assert sum(found == "unknown" for _, found in answers) <= (6 if mix == "quantifiers" else 2)


@pytest.mark.parametrize("path", CASES, ids=lambda path: path.name)
def test_the_shared_cases(path):
    status = rlcop.prove(path, inferences=30_000).status
    assert status.replace("ResourceOut", "Timeout") in path.read_text().splitlines()[0].split()


ROUNDED = {"floor": (-3, 2, 3), "ceiling": (-2, 3, 4), "truncate": (-2, 2, 3), "round": (-2, 2, 4)}
FACTS = [
    f"${name}({x}) = {y}.0" for name, ys in ROUNDED.items() for x, y in zip((-2.5, 2.5, 3.5), ys, strict=True)
]
FACTS += [
    *(
        "$quotient(1, 2) = 1/2",
        "$to_int(-1/2) = -1",
        "$to_rat(0.25) = 2/8",
        "$is_rat(1.5e-3)",
        "$abs(-3/1) = 3/1",
    ),
    *("$remainder_t(-7.5, 2.0) = -1.5", "$remainder_f(7/1, -2/1) = -1/1", "$quotient_e(-7.0, -2.0) = 4.0"),
    "![X: $real]: $floor($sum(X, 1.0)) = $sum($floor(X), 1.0)",
    "![X: $int, Y: $int]: $sum($product(6, X), $product(4, Y)) != 1",
    "![X: $int, Y: $int]: $lesseq(0, $sum($product(X, X), $product(Y, Y)))",
    "?[X: $real]: $product(X, -0.08) = -1.14",
    "![P: $o, X: $int]: $greatereq($ite(P, $abs(X), 0), 0)",
    "$let([a: $int, f: $int > $int], [a := 2, f(X) := $sum(X, 1)], $let(a: $int, a := f(a), f(a) = 4))",
    "![X: $int]: $let(c: $int, c := X, ?[X: $int]: $less(c, X))",
]


@pytest.mark.parametrize("fact", FACTS)
def test_a_fact_is_proved_and_its_negation_is_not(fact):
    text, result = decide(fact)
    assert result.status == rlcop.check(text=text, proof=result.proof) == "Theorem"
    text, result = decide(f"~ ({fact})")
    assert not result.proved
    if "[" not in fact:
        assert result.status == rlcop.check(text=text, proof=result.proof) == "CounterSatisfiable"


@pytest.mark.parametrize("config", ["finite-models", "mlcop", "uct"])
def test_an_engine_without_the_theory_gives_no_non_theorem(config):
    assert decide("$less(1, 2)", config=config)[1].status in ("GaveUp", "ResourceOut")


def test_a_counterexample_has_its_values():
    _, result = decide(
        "![X: $int, Y: $real]: ($greater(f(X), X) | X != 7 | $sum(Y, Y) != 1.0)",
        "tff(f, type, f: $int > $int).",
    )
    assert (
        result.model.counterexample == {"X": "7", "Y": "0.5"} and int(result.model.functions["f"]["7",]) <= 7
    )


def test_no_coefficient_or_numeral_of_a_lemma_can_change():
    text, result = decide(
        "![X: $real, Y: $real]: ($less($sum(X, Y), 4.0) | $less($product(2.0, X), Y) | $greater(X, 1.0))"
    )
    (lemma,) = re.findall(r".*arithmetic\(\d+,\d+,\d+\).*", result.proof)
    changes = [(found.start(), found.end()) for found in re.finditer(r"(?<=[(,])\d+(?=[,)])", lemma)]
    assert len(changes) == 3
    for start, end in changes:
        for value in ("0", "7", f"-{lemma[start:end]}"):
            with pytest.raises(InvalidProof, match="coefficient"):
                rlcop.check(text=text, proof=result.proof.replace(lemma, lemma[:start] + value + lemma[end:]))


@pytest.mark.parametrize(
    ("clause", "source", "valid"),
    [
        ("~$less(0, n) | ~$less(n, 1)", "arithmetic(1,1)", True),
        ("~$less(0.0, r) | ~$less(r, 1.0)", "arithmetic(1,1)", False),
        ("$lesseq(r, 0.0) | $lesseq(0.0, r)", "arithmetic(1,1)", True),
        ("$less(r, 0.0) | $less(0.0, r)", "arithmetic(1,1)", False),
        ("$product(2, n) != 1", "arithmetic(1)", True),
        ("$product(2.0, r) != 1.0", "arithmetic(1)", False),
        ("$product(n, n) != 4", "arithmetic(1)", False),
        ("$quotient(r, 0.0) != 1.0", "arithmetic(1)", False),
        ("$product(2.0, $to_real($to_rat(r))) != 1.0", "arithmetic(1)", False),
        ("n = 1", "arithmetic(1)", False),
        ("$less(n, 1) | $less(n, 0)", "arithmetic(1,-1)", False),
        ("![X1: $int, X2: $int]: (X1 = X2 | $less(X1, X2) | $less(X2, X1))", "theory_axiom", True),
        ("![X1: $int, X2: $int]: (X1 = X2 | $less(X1, X2))", "theory_axiom", False),
    ],
)
def test_the_kernel_takes_only_a_true_lemma(clause, source, valid):
    text = "tff(n, type, n: $int). tff(r, type, r: $real). tff(a, axiom, $less($to_real(n), r))."
    with pytest.raises(InvalidProof, match="does not end in" if valid else "step s"):
        rlcop.check(text=text, proof=f"tff(s, plain, {clause}, introduced(tautology, [{source}], [])).")


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("n = 3", "n = 2"),
        ("n = 3", "n = 7/2"),
        ("f(3) = 4", "f(2) = 4"),
        ("n = 3", "(n = 3 & n = 4)"),
        ("X = 5", "X = 6"),
    ],
)
def test_an_altered_model_is_refused(old, new):
    given = "tff(n, type, n: $int). tff(f, type, f: $int > $int). tff(a, axiom, n = 3 & f(n) = 4)."
    text, result = decide("![X: $int]: X != 5", given)
    assert old in result.proof and rlcop.check(text=text, proof=result.proof) == "CounterSatisfiable"
    with pytest.raises(InvalidProof):
        rlcop.check(text=text, proof=result.proof.replace(old, new))


def test_no_model_confirms_a_claim_about_all_integers():
    model = decide("![X: $int]: X != 5")[1].proof
    with pytest.raises(InvalidProof, match="too many values"):
        rlcop.check(text="tff(g, conjecture, $true <=> ?[X: $int]: X = 1).", proof=model)


LISTS = """(declare-datatype L ((nil) (cons (hd Int) (tl L))))
(define-fun-rec join ((a L) (b L)) L (match a ((nil b) ((cons h t) (cons h (join t b))))))
(define-fun-rec size ((a L)) Int (match a ((nil 0) ((cons h t) (+ 1 (size t))))))
(define-fun-rec total ((n Int)) Int (ite (<= n 0) 0 (+ n (total (- n 1)))))"""


@pytest.mark.parametrize(
    "goal",
    [
        "(assert (not (forall ((a L)) (= (join a nil) a))))",
        "(assert (not (forall ((a L) (b L)) (= (size (join a b)) (+ (size a) (size b))))))",
        "(declare-const a L) (assert (not (>= (size a) 0)))",
        "(assert (not (forall ((n Int)) (=> (>= n 0) (= (* 2 (total n)) (* n (+ n 1)))))))",
    ],
)
def test_induction(goal):
    options = {"text": LISTS + goal, "config": "instantiate", "inferences": 5000}
    assert not rlcop.prove(**options).status.decided
    proof = rlcop.prove(**options, settings={"clauses.inductions": 3}).proof
    assert "[induction]" in proof and rlcop.check(text=LISTS + goal, proof=proof) == "Unsatisfiable"


@pytest.mark.parametrize(
    ("guard", "below", "valid"),
    [
        ("$lesseq(0, @)", "$difference(X, 1)", True),
        ("$lesseq(0, @)", "$sum(X, 1)", False),
        ("$lesseq(0, @)", "X", False),
        ("$lesseq(@, @)", "$difference(X, 1)", False),
        ("$lesseq(@, 0)", "$difference(X, 1)", False),
    ],
)
def test_the_kernel_takes_only_a_true_induction(guard, below, valid):
    claim, smaller = [f"({guard} => p(@))".replace("@", term) for term in ("X", below)]
    formula = f"(![X: $int]: ({smaller} => {claim})) => ![X: $int]: {claim}"
    line = f"tff(s, plain, {formula}, introduced(tautology, [induction], []))."
    with pytest.raises(InvalidProof, match="not a clause" if valid else "step s"):
        rlcop.check(text="tff(p, type, p: $int > $o). tff(a, axiom, p(0)).", proof=line)


def test_a_false_claim_about_all_numbers_has_a_proof_of_its_opposite():
    text, result = decide(
        "?[X: $int]: ($less(0, X) & $less($product(3, X), 3))", settings={"clauses.opposite": True}
    )
    assert result.status == rlcop.check(text=text, proof=result.proof) == "CounterSatisfiable"
    with pytest.raises(InvalidProof):
        rlcop.check(text=text.replace("3))", "4))"), proof=result.proof)
    assert decide("?[X: $int]: $less(0, X)", settings={"clauses.opposite": True})[1].status == "GaveUp"


def test_a_constant_that_is_only_distinct_gets_an_element():
    text = """(declare-sort U 0) (declare-const a U) (declare-const b U) (declare-const c U)
    (declare-fun f (U) Int) (assert (distinct a b c)) (assert (> (f a) 0))"""
    assert rlcop.prove(text=text, config="instantiate", inferences=100).status == "Satisfiable"
