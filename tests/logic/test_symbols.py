"""Sorts and symbols carry their structure, so that only a reader looks inside a name."""

import pickle
import re
from fractions import Fraction

import pytest

import rlcop
from rlcop.data.problems import from_text
from rlcop.logic.clock import UNTIMED
from rlcop.logic.signature import SortError
from rlcop.syntax.languages import read_problem
from rlcop_core import EQUALS, Kind, Literal, Matrix, Symbol, equality_of, is_equality, symbol_key
from rlcop_core.logic import declare
from rlcop_core.theories import arithmetic, number
from support import ROOT

SCRIPT = """(declare-sort Set 1) (declare-datatype List (par (T) ((nil) (cons (head T) (tail (List T))))))
(declare-fun f ((Array Int (List (Set Real))) Bool) Real) (declare-const a (Array Int (List (Set Real))))
(assert (= (f a true) 0.5))"""

NAME = r"(?:\b(?:name|sort|operation|spelling|source)|\b(?:symbol|head|cell|atom\[0\]|term\[0\])\[0\])"
METHOD = r"\.(?:starts|ends|r?partition|r?split|[lr]?strip|remove)"
LOOKS_INSIDE = re.compile(
    rf"{NAME}(?:\[-?\d*:|\[-?\d+\] (?:[=!]=|in|not in) |{METHOD})"
    r"|\[0\]\[0\] (?:[=!]=|in|not in) ['\"]|['\"] in [\w.]*name\b"
)
# What handles symbols and sorts, and reads no text.
USERS = [
    *[f"rlcop/{part}/**/*" for part in ("logic", "kernel", "clausify", "reconstruction", "portfolio", "gym")],
    *("rlcop/knowledge/*", "rlcop/output/**/*", "rlcop/syntax/*/*writer*", "rlcop/syntax/*/printer*"),
    *("rlcop/syntax/*/converting*", "rlcop/syntax/*/arithmetic_text*", "rlcop_core/*", "plugins/**/*"),
]


def problem_of(text):
    return read_problem(from_text(text).source(), UNTIMED)


@pytest.mark.parametrize(
    "line",
    [
        'cell.name[0] == "="',
        'atom[0][0][0] == "="',
        'symbol.name.partition(":")',
        'sort.startswith("\'|")',
        'operation[:-2] in ("quotient", "remainder")',
        '":" in name',
    ],
)
def test_the_rule_sees_a_look_inside_a_name(line):
    assert LOOKS_INSIDE.search(line)


def test_only_a_reader_looks_inside_a_name():
    paths = {path for pattern in USERS for path in ROOT.glob(pattern) if path.suffix in (".py", ".pyx")}
    paths.remove(ROOT / "rlcop/logic/words.py")  # it spells names
    looking = [path.name for path in paths for _ in LOOKS_INSIDE.finditer(path.read_text())]
    # Symbol keeps some names for equality, and three others look for a prefix that no name has.
    assert sorted(looking) == ["logic.py", "model_writer.py", "proof_writer.py", "translator.py"]


def test_a_sort_has_a_head_and_arguments_also_in_another_process():
    for problem in problem_of(SCRIPT), pickle.loads(pickle.dumps(problem_of(SCRIPT))):
        array, truth, real = problem.signature.sorts(Symbol("f", 2))
        index, lists = array.arguments
        (sets,) = lists.arguments
        assert (array.head, index, lists.head, sets.head) == ("Array", "$int", "List", "Set")
        assert (sets.arguments, sets.theory, lists.theory) == ((real,), "", "datatypes")
        assert lists.constructors[1].selectors[0].sorts == (lists, sets)
        assert truth.made_up and [one.value for one in truth.operations.values()] == [True, False]
        equality = problem.premises[0].code[0]
        assert is_equality(equality) and equality.sorts == (real, real, "$o")


def test_a_symbol_says_what_it_is():
    (half,) = number(Fraction(1, 2), "$real")
    assert (half.value, half.spelling, half.theory, half.made_up) == (0.5, "0.5", "arithmetic", False)
    assert (Symbol("f", 1).kind, Symbol("f", 1).sorts) == (Kind.PLAIN, ("$i", "$i"))
    untyped = problem_of("fof(a, axiom, p(2/4, 7, 1e99999)).").declared
    assert [symbol.value for symbol in untyped] == [0.5, 7, None]


def test_feature_keys_are_those_of_stored_models():
    symbols = [equality_of("s"), arithmetic("sum", "$int"), *number(Fraction(-1, 2), "$rat")]
    keys = [symbol_key(symbol, Matrix(())) for symbol in symbols]
    assert keys == [
        2077947541310762902,
        13382899226713181785,
        13668385287533150835,
    ]


def test_nothing_but_an_equality_equals_one():
    assert Symbol("=", 2) is EQUALS
    assert not is_equality(declare("p", ("$i", "$i", "$o"), Kind.EQUALITY))
    with pytest.raises(ValueError, match="only equality_of"):
        Symbol("=s", 2)
    with pytest.raises(ValueError, match="only equality_of"):
        declare("=", ("s", "s", "$o"))


@pytest.mark.parametrize(
    "term",
    [
        (declare("3:$int", ("$int",)),),
        (declare("3:$int", ("$int",), Kind.INTERPRETED, theory="arithmetic", operation="number", value=4),),
        (declare("c", ("$int",), operation="number", value=4),),
        (declare("$abs:$int", ("$int", "$int")), *number(1, "$int")),
        (declare("sk", ("$int", "$int"), theory="arithmetic", operation="uminus"), *number(1, "$int")),
    ],
)
def test_a_new_symbol_cannot_claim_a_meaning_or_a_name_of_arithmetic(term):
    signature = problem_of("tff(a, axiom, 1 = 1).").signature
    signature.check_clause((Literal(True, (arithmetic("is_int", "$int"), *number(5, "$int"))),))
    with pytest.raises(SortError):
        signature.check_clause((Literal(True, (arithmetic("is_int", "$int"), *term)),))


def test_a_model_shows_truth_values_as_words_and_hides_their_sort():
    text = "(declare-sort U 0) (declare-fun f (Bool) U) (assert (distinct (f true) (f false)))"
    model = rlcop.prove(text=text).model
    assert list(model.domains) == ["$i", "'U'"]
    assert set(model.functions["f"]) == {("true",), ("false",)}


def test_a_users_name_that_looks_made_up_is_the_users():
    result = rlcop.prove(text="fof(a, axiom, '|mortal'). fof(g, conjecture, '|mortel').")
    assert "Did you mean |mortal?" in " ".join(result.warnings)
