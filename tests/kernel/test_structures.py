import random
from collections import Counter
from itertools import product

import pytest
import random_models

import rlcop
from rlcop import InvalidProof

HEAD = random_models.HEADING + 'tff(m, interpretation-domains, ! [X: $i] : (X = "1")).\n'


def test_z3_confirms_each_random_model_that_the_kernel_accepts():
    answers = Counter(map(random_models.compare, range(500)))
    assert answers["sat"] > 50 and answers["refused"] > 50


@pytest.mark.parametrize("role", ["axiom", "unknown"])
def test_a_model_has_each_object_though_evaluation_never_reaches_it(role):
    text = f'fof(a, axiom, p). fof(b, {role}, p | q("ann")).'
    with pytest.raises(InvalidProof, match='"ann" is outside the domain'):
        rlcop.check(text=text, proof=HEAD + "tff(m, interpretation-mappings, p).")


def test_a_model_has_both_truth_values():
    one = "tff(m, interpretation-domains, ! [X: '|bool'] : (X = \"|true\"))."
    with pytest.raises(InvalidProof, match="outside the domain"):
        rlcop.check(text="(assert (forall ((a Bool) (b Bool)) (=> a b)))", proof=HEAD + one)


@pytest.mark.parametrize(
    ("entry", "complaint"),
    [
        ("$sum(1,1) = 3", "two values"),
        ("$less(1,0)", "two values"),
        ("m = n", "n is no value"),
        ("x = $quotient(1.0,0.0)", "a denominator is 0"),
    ],
)
def test_an_entry_cannot_contradict_a_theory_or_depend_on_another(entry, complaint):
    text = "tff(n, type, n: $int). tff(m, type, m: $int). tff(x, type, x: $real). tff(a, axiom, n = 1)."
    model = HEAD + "tff(m, interpretation-mappings, n = 1)."
    assert rlcop.check(text=text, proof=model) == "Satisfiable"
    with pytest.raises(InvalidProof, match=complaint):
        rlcop.check(text=text, proof=model + f"tff(m, interpretation-mappings, {entry}).")


def test_an_undeclared_proposition_may_stand_beside_a_number():
    text = "tff(k, type, k: $int). tff(a, axiom, snow & ~hail & $less(k, 0))."
    result = rlcop.prove(text=text, inferences=20_000)
    assert result.status == rlcop.check(text=text, proof=result.proof) == "Satisfiable"


def test_an_array_needs_no_list_of_its_indexes():
    fields = " ".join(f"(bit{place} Bool)" for place in range(40))
    text = f"""(declare-datatype Word ((word {fields}))) (declare-const memory (Array Word Int))
        (declare-const at Word) (assert (= (select memory at) 7))"""
    assert rlcop.prove(text=text, config="instantiate", inferences=5000).status == "Satisfiable"


def test_a_datatype_that_nests_itself_only_as_an_index_may_be_finite():
    text = """(declare-datatype Unit ((unit))) (declare-datatype D ((leaf) (node (inner (Array D Unit)))))
        (assert (not (= ((as const (Array D Int)) 1)
            (store (store ((as const (Array D Int)) 0) leaf 1)
                (node ((as const (Array D Unit)) unit)) 1))))"""
    with pytest.raises(InvalidProof):
        rlcop.check(text=text, proof=HEAD)


def test_arrays_over_few_indexes_are_equal_just_when_they_agree():
    draw, colours = random.Random(0), ["red", "green", "blue", "grey"]
    declaration = f"(declare-datatype C ({' '.join(f'({one})' for one in colours)}))"

    def array():
        table = dict.fromkeys(colours, draw.randint(0, 1))
        text = f"((as const (Array C Int)) {table['red']})"
        for place in draw.choices(colours, k=draw.randint(0, 5)):
            table[place] = draw.randint(0, 1)
            text = f"(store {text} {place} {table[place]})"
        return text, table

    for (left, one), (right, other) in product([array() for _ in range(14)], repeat=2):
        claim = f"(assert ({'=' if one == other else 'distinct'} {left} {right}))"
        assert rlcop.check(text=declaration + claim, proof=HEAD) == "Satisfiable"


def test_a_number_past_the_limit_is_not_computed():
    nines = "9" * 3000
    text = f"tff(n, type, n: $int). tff(a, axiom, $less(0, {'$product(n, ' * 50}n{')' * 50}))."
    with pytest.raises(InvalidProof, match="more than 400,000 bits"):
        rlcop.check(text=text, proof=HEAD + f"tff(m, interpretation-mappings, n = {nines}).")


def nested_datatypes(depth, constructors):
    """D1 has these constructors, with D0 for `inner` and D1 for `own`, and so on."""
    levels = [constructors.format(n=n, inner=f"D{n - 1}", own=f"D{n}") for n in range(1, depth + 1)]
    declarations = [f"(declare-datatype D{n} ({level}))" for n, level in enumerate(levels, 1)]
    claim = f"(declare-const d D{depth}) (declare-const e D{depth}) (assert (= d e))"
    return "(declare-datatype D0 ((leaf)))" + "".join(declarations) + claim


def test_a_first_value_that_is_vast_when_written_out_is_refused():
    pair = "(pair{n} (left{n} {inner}) (right{n} {inner}))"
    assert rlcop.check(text=nested_datatypes(10, pair), proof=HEAD) == "Satisfiable"
    with pytest.raises(InvalidProof, match="has more than 100,000 symbols"):
        rlcop.check(text=nested_datatypes(60, pair), proof=HEAD)


def test_a_small_first_value_is_found_past_constructors_that_fail_late():
    constructors = "(node{n} (left{n} {inner}) (right{n} {inner}) (rest{n} {own})) (end{n})"
    assert rlcop.check(text=nested_datatypes(60, constructors), proof=HEAD) == "Satisfiable"
