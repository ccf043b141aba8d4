import codecs
import gzip

import formulas
import pytest
from hypothesis import given

import rlcop
from rlcop import Status
from rlcop.kernel.formula_rules import same
from rlcop.logic.clock import Untimed
from rlcop.syntax import limits
from rlcop.syntax.tptp.parser import Parser
from rlcop.syntax.tptp.printer import format_formula
from support import SOCRATES, status, write


def parse(text):
    return next(Parser("text", f"fof(a, axiom, {text}).", Untimed()).statements()).formula


@given(formulas.first_order | formulas.propositional)
def test_a_printed_formula_reads_back_the_same(formula):
    read = parse(formulas.text(formula))
    assert same(parse(format_formula(read)), read)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("fof(g, conjecture, 'p'('a b') => p('a b')).", "Theorem"),
        (r"fof('it\'s', conjecture, 'A\\' => 'A\\').", "Theorem"),
        ("fof(1, conjecture, '='(a,b) => a = b).", "CounterSatisfiable"),
        ('fof(g, conjecture, "a" != "b").', "Theorem"),
        ('fof(a, axiom, ![X]: X = c). fof(b, axiom, p("a","b")).', "Unsatisfiable"),
        ('fof(a, axiom, ![X]: X = "a"). fof(b, axiom, ![X]: (X = "b" => p)).', "Unsatisfiable"),
        ('fof(a, axiom, ![X]: X = "a"). fof(b, axiom, p("b") | ~p("b")).', "Unsatisfiable"),
        ("fof(a, axiom, p('a b')). fof(g, conjecture, p('a\xa0b')).", "CounterSatisfiable"),
        ("fof(g, conjecture, p(0,-1.5e3,1/2) => ?[X]: p(0,X,1/2)).", "Theorem"),
        ("fof(g, conjecture, p(1/2) => p(2/4)).", "GaveUp"),
        ("fof(g, conjecture, p(1) => p(2)).", "CounterSatisfiable"),
        ("/* a\n*/ fof(g, conjecture, /* % */ p % ).\n | ~p).", "Theorem"),
        ("fof(g, conjecture, ~ a = b => a != b, file('x', g), [a:b, $fof(![X]: p(X)), []]).", "Theorem"),
        ("fof(g, conjecture, p | ~p, " + "[f(" * 5000 + "a" + ")]" * 5000 + ").", "Theorem"),
        ("fof(g, conjecture-mine, [p, q] --> [r, p]).", "Theorem"),
        ("fof(a, hypothesis, p). fof(b, lemma, q). fof(g, conjecture, p). fof(h, question, q).", "Theorem"),
        ("fof(a, axiom, p). fof(g, conjecture, p). fof(h, conjecture, q).", "CounterSatisfiable"),
        ("cnf(a, axiom, p(c)). cnf(g, conjecture, p(X)).", "CounterSatisfiable"),
        ("cnf(a, axiom, (p | $false)). cnf(b, axiom, ~p | ~$true). cnf(c, axiom, $true).", "Unsatisfiable"),
        ("fof(a, unknown, p). fof(g, conjecture, p).", "GaveUp"),
        ("cnf(a, axiom, $false).", "Unsatisfiable"),
        ("# it's E's\n  # too\ncnf(a, axiom,\n# inside\n$false).", "Unsatisfiable"),
        ("fof(a, axiom, $distinct(a, f(b), c)). fof(g, conjecture, c != a & $distinct(f(b), a)).", "Theorem"),
        ("fof(a, axiom, ~ $distinct(a, b, c)). fof(g, conjecture, a = b | a = c | b = c).", "Theorem"),
        (
            "fof(a, axiom, a != b & b != c). fof(g, conjecture, $distinct(a) & ~ $distinct(a, b, a)).",
            "Theorem",
        ),
        ("cnf(a, axiom, $distinct(X, b, c) | p(X)). cnf(b, axiom, ~p(c)).", "Unsatisfiable"),
        ("fof(a, axiom, $true).", "Satisfiable"),
        ("fof(a, axiom, p). fof(a, axiom, ~p). fof(s1, conjecture, q).", "ContradictoryAxioms"),
        ("fof(a, axiom, ?[X]: p(X)). fof(g, conjecture, p(sk1) | p(sk2)).", "CounterSatisfiable"),
        ("fof(g, conjecture, ![X]: (p(X) => ?[X]: (p(X) & ![X]: (q(X) | ~q(X))))).", "Theorem"),
    ],
    ids=lambda text: text[:30],
)
def test_the_language(text, expected):
    assert status(text) == expected


@pytest.mark.parametrize(
    ("text", "expected", "message"),
    [
        ("fof(a, axiom, p & q | r).", "SyntaxError", ":1:21: | after & needs parentheses"),
        ("fof(a, axiom, p => q => r).", "SyntaxError", ":1:22: => after => needs"),
        (
            "fof(a, axiom, p)\nfof(b, axiom, q).",
            "SyntaxError",
            ':2:1: expected "." but found "fof"\n  fof(b, axiom, q).\n  ^',
        ),
        ("fof(a, axiom, p(", "SyntaxError", "found the end of the file"),
        ("fof(a, axiom, p()).", "SyntaxError", "expected a term"),
        ("fof(a, axiom, ![X]: X).", "SyntaxError", "a formula must stand here"),
        ("fof(a, axiom, 'p).", "SyntaxError", "not closed"),
        ("fof(a, axiom, p). /* open", "SyntaxError", "never closed"),
        ("fof(a, axiom, p, [a).", "SyntaxError", 'expected "]"'),
        ("cnf(a, axiom, p & q).", "SyntaxError", "literals joined by |"),
        ("fof(a, axiom, \u2200[X]: p(X)).", "SyntaxError", "U+2200 FOR ALL), which TPTP writes as !"),
        ("fof(a, axiom, \u2018p\u2019).", "SyntaxError", "LEFT SINGLE QUOTATION MARK"),
        ("fof(a, axiom, p(X)).", "SemanticError", "the variable X is not bound"),
        (
            "fof(a, axiom, ![X]: Cat(X)).",
            "SyntaxError",
            "starts a variable. For a symbol, write cat or 'Cat'",
        ),
        ("fof(a, axoim, p).", "SemanticError", 'Did you mean "axiom"'),
        ("fof(a, axiom, p($true)).", "SemanticError", "a term must stand here"),
        ("thf(a, type, p: $o).", "InputError", "no formula"),
        ("fof(a, axiom, p). # not at the start of a line", "SyntaxError", 'found "#"'),
        ("fof(a, axiom, ![X: $int]: p(X)).", "Inappropriate", "typed variables"),
        ("fof(a, axiom, $less(1, 2)).", "Inappropriate", "arithmetic"),
        ("% nothing\n", "InputError", "no formula"),
    ],
    ids=lambda text: ascii(text[:30]),
)
def test_an_error_gives_its_place_and_cause(text, expected, message):
    result = rlcop.prove(write("bad.p", text), config="mlcop")
    assert result.status == expected
    assert result.reason.startswith("bad.p") and message in result.reason


COMMENTED = "% Gödel's café\n" + SOCRATES
SAVED = {
    "bom": codecs.BOM_UTF8 + COMMENTED.encode(),
    "utf-16": COMMENTED.encode("utf-16"),
    "utf-16-be": COMMENTED.encode("utf-16-be"),
    "latin-1": COMMENTED.encode("latin-1"),
    "utf-16 and a newline": COMMENTED.encode("utf-16") + b"\n",
    "crlf": COMMENTED.replace("\n", "\r\n").encode(),
    "cr": COMMENTED.replace("\n", "\r").encode(),
    "no final newline": COMMENTED.strip().encode(),
    "no-break spaces": COMMENTED.replace(" ", "\xa0").encode(),
    "gzip": gzip.compress(COMMENTED.encode()),
}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252"])
def test_a_name_is_the_same_in_every_encoding(encoding):
    text = "fof('Gödel\u2019s', axiom, p('café')). fof(g, conjecture, p('café') | p('cafè'))."
    assert rlcop.prove(write("a.p", text.encode(encoding))).axioms == ("'Gödel\u2019s'",)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.smt2", "; Ã©\n(declare-const |é| Bool)"),
        ("a.in", '% Ã©\nformulas(goals). "é". end_of_list.'),
        ("a.p", "% Â\xa0\nfof(a,\xa0axiom, p)."),
    ],
)
def test_each_language_names_a_mixture_of_encodings(name, text):
    assert "save the file as UTF-8" in rlcop.prove(write(name, text.encode("latin-1"))).reason


def test_reading_never_makes_two_names_equal():
    text = (
        "fof(a, axiom, p('Ã©')). fof(g, conjecture, p('é'))."  # as Latin-1, the first is UTF-8 for the second
    )
    result = rlcop.prove(write("a.p", text.encode("latin-1")))
    assert result.status is Status.SYNTAX_ERROR and result.reason.startswith("a.p:1:")


@pytest.mark.parametrize("way", SAVED)
def test_a_file_as_people_save_it(way):
    result = rlcop.prove(write("mon théorème.p", SAVED[way]))
    assert (result.problem, result.status, result.axioms) == (
        "mon théorème",
        Status.THEOREM,
        ("men", "socrates"),
    )


def test_includes_nest_select_and_prefer_what_is_beside(tmp_path, monkeypatch):
    monkeypatch.setenv("TPTP", str(tmp_path / "tptp"))
    write("tptp/Axioms/one.ax", "include('two.ax'). fof(no, axiom, r).")
    write("tptp/Axioms/two.ax", "fof(yes, axiom, p).")
    write("tptp/local.ax", "fof(far, axiom, r).")
    write("here/local.ax", "fof(near, axiom, q).")
    head = "% include('absent.ax').\ninclude('Axioms/one.ax', [yes]). include /* c */ ('local.ax')."
    assert rlcop.prove(write("here/a.p", head + "fof(g, conjecture, p & q).")).axioms == ("yes", "near")
    assert (
        rlcop.prove(write("here/a.p", head + "fof(g, conjecture, r).")).status is Status.COUNTER_SATISFIABLE
    )


@pytest.mark.parametrize(
    ("other", "message"),
    [
        ("include('./a.p').", "cycle: a.p -> b.ax -> a.p"),
        ("include('c.ax').", "b.ax:1:9: cannot find c.ax"),
        ("fof(other, axiom, p).", "b.ax has no formula named wanted"),
    ],
)
def test_a_faulty_include(other, message):
    write("b.ax", other)
    result = rlcop.prove(write("a.p", "include('b.ax', [wanted])."))
    assert result.status is Status.INPUT_ERROR and message in result.reason


def test_a_file_that_is_included_many_ways_is_read_once():
    for level in range(40):
        write(f"{level}.ax", f"include('{level + 1}.ax'). include('./{level + 1}.ax').")
    write("40.ax", "fof(a, axiom, p).")
    assert rlcop.prove(write("a.p", "include('0.ax'). fof(g, conjecture, p).")).proved


@pytest.mark.parametrize(
    ("limit", "content"),
    [
        ("FILE_BYTES", SOCRATES),
        ("FILE_BYTES", gzip.compress(b" " * 100, mtime=0)),
        ("NESTING", "fof(a, axiom, ~ ~ ~ ~ p)."),
        ("NESTING", "fof(a, axiom, p(f(f(f(a)))))."),
        ("INCLUDE_DEPTH", "include('1.ax')."),
        ("INCLUDES", "include('1.ax')."),
        ("CLAUSES", "fof(a, unknown, $distinct(a, b, c, d))."),
        ("CLAUSES", "fof(a, axiom, p & q & r & s)."),
    ],
)
def test_input_past_a_limit_is_refused(monkeypatch, limit, content):
    for level in range(1, 6):
        write(f"{level}.ax", f"include('{level + 1}.ax').")
    monkeypatch.setattr(limits, limit, 50 if limit == "FILE_BYTES" else 3)
    result = rlcop.prove(write("a.p", content), config="mlcop")
    assert result.status is Status.INPUT_ERROR and "limit" in result.reason


def test_the_time_limit_covers_reading():
    result = rlcop.prove(text="fof(a, axiom, p). " * 1000 + "syntax error", time=1e-9)
    assert result.status is Status.TIMEOUT
