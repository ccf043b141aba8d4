"""TF1, TH0 and TH1: what is read, what is refused, and proofs that read back."""

import pickle

import pytest

import rlcop
from rlcop import Status
from rlcop.clausify.clausifier import clausify
from rlcop.clausify.params import ClausifyParams
from rlcop.kernel.lines import Line, ancestry
from rlcop.logic.clock import UNTIMED
from rlcop.logic.status import ProblemError
from rlcop.syntax.languages import TPTP, read_problem
from rlcop.syntax.source import Source
from rlcop.syntax.tptp.printer import format_problem
from rlcop_core import Literal
from support import write

HEAD = """thf(u, type, u: $tType). thf(list, type, list: $tType > $tType). thf(a, type, a: $i).
thf(b, type, (b: $i)). thf(f, type, f: $i > $i). thf(r, type, r: $i > $i > $o). thf(p, type, p: $i > $o).
thf(q, type, q: $o). thf(s, type, s: $o). thf(n, type, n: $o > $o). thf(h, type, h: ($i > $o) > $o).
thf(nil, type, nil: !>[A: $tType]: (list @ A)). thf(m, type, m: !>[A: $tType]: (A > $o)).
thf(higher, axiom, h @ p).
"""


def read(text):
    return read_problem(Source("a", "a.p", {"a.p": text}), UNTIMED)


def claims(problem):
    return [(one.claim.term, one.claim.variables) for one in problem.premises + problem.conjectures]


def claim(formula, dialect="thf"):
    return claims(read(f"{HEAD}{dialect}(x, axiom, {formula})."))[-1]


SAME = [
    # Precedence and association
    ("r @ a @ b", "(r @ a) @ b"),
    ("n @ q = s", "n @ (q = s)"),
    ("n @ ~ q", "n @ (~ q)"),
    ("~ q & s", "(~ q) & s"),
    ("~ ~ q => s", "(~ (~ q)) => s"),
    ("a = b | q", "(a = b) | q"),
    ("q & s & q", "(q & s) & q"),
    ("![X: $o]: X | q", "(![X: $o]: X) | q"),
    ("![X: $i]: ?[Y: $i]: X != Y", "![X: $i]: (?[Y: $i]: (~ (X = Y)))"),
    ("^[X: $i]: p @ a @ b", "p @ b"),
    ("^[X: $i]: X = a @ b", "b = a"),
    ("![F: $i > $i > $o]: (F = r)", "![F: $i > ($i > $o)]: (F = r)"),
    ("![F: list @ u > $o]: (F = (m @ (list @ u)))", "![F: (list @ u) > $o]: (F = (m @ (list @ u)))"),
    # Connectives, also as terms
    ("q <= s", "s => q"),
    ("q <~> s", "~ (q = s)"),
    ("q <=> s", "q = s"),
    ("q ~| s", "~ (q | s)"),
    ("q ~& s", "~ (q & s)"),
    *[
        (f"({sign}) @ q @ s", f"q {sign} s")
        for sign in ["&", "|", "=>", "<=", "<=>", "<~>", "~|", "~&", "=", "!="]
    ],
    ("(~) @ q", "~ q"),
    ("n = (~)", "n = (^[X: $o]: ~ X)"),
    ("r = (=)", "r = (^[X: $i, Y: $i]: (X = Y))"),
    ("(@=) @ $i @ a @ b", "a = b"),
    ("!! @ p", "![X: $i]: (p @ X)"),
    ("(??) @ $i @ p", "?[X: $i]: (p @ X)"),
    ("!! @ ($i > $o) @ h", "![X: $i > $o]: (h @ X)"),
    ("h = (!!)", "h = (^[P: $i > $o]: ![X: $i]: (P @ X))"),
    ("p @ (@@+ @ p)", "p @ (@+[X: $i]: (p @ X))"),
    ("p @ ((@@-) @ $i @ p)", "p @ (@-[X: $i]: (p @ X))"),
    # Binders
    ("h @ (^[X: $i]: (p @ X))", "h @ p"),
    ("![X: $i, X: $o]: X", "![Y: $i, Z: $o]: Z"),
    ("![X: $i]: ((^[Y: $i]: ![X: $i]: (r @ X @ Y)) @ X)", "![Y: $i, X: $i]: (r @ X @ Y)"),
    ("![X]: (p @ X)", "![X: $iType]: (p @ X)"),
    ("![X: $i]: ![A: $tType]: (m @ $i @ X)", "![A: $tType, X: $i]: (m @ $i @ X)"),
    ("![A: $tType]: ?[A: $o]: A", "![A: $tType]: ?[X: $o]: X"),
    # Defined words
    ("r(a, f(b))", "r @ a @ (f @ b)"),
    ("'p' @ 'a'", "p @ a"),
    ("$ite(q, s, n @ q)", "(q => s) & (~ q => (n @ q))"),
    ("p @ ($ite @ q @ a @ b)", "p @ $ite(q, a, b)"),
    ("$let(a: $i, a := f @ a, p @ a)", "p @ (f @ a)"),
    ("$let([a: $i, b: $i], [a := b, b := a], r @ a @ b)", "r @ b @ a"),
    ("$let(g: $i > $o, g @ X := r @ X @ X, h @ g)", "h @ (^[X: $i]: (r @ X @ X))"),
    ("![X: $i]: $let(c: $i, c := X, ![X: $i]: (r @ c @ X))", "![Y: $i, X: $i]: (r @ Y @ X)"),
    ("$let(c: $i, c := a, p @ c) & $let(c: $o, c := q, c)", "(p @ a) & q"),
    ("$distinct(a, b, f @ a)", "(a != b) & (a != (f @ a)) & (b != (f @ a))"),
    ("$less @ 2/4 @ 1/1", "$less(1/2, +1/1)"),
]


@pytest.mark.parametrize(("text", "plainly"), SAME)
def test_two_spellings_are_one_formula(text, plainly):
    assert claim(text) == claim(plainly)


def test_other_formulas_differ():
    texts = ["q => s", "s => q", "q & s", "q | s", "m @ $o @ q", "m @ $i @ a", "!! @ p", "?? @ p", "1 = 1"]
    texts += ["1.0 = 1.0", "![X: u]: q", "![X: list @ u]: q", "![X: $i, Y: $i]: (r @ Y @ X)", "!! @ (r @ a)"]
    assert len({claim(text) for text in texts}) == len(texts)


@pytest.mark.parametrize(
    ("dialect", "text", "plainly"),
    [
        ("tff", "![A: $tType]: m(list(A), nil(A))", "![A: $tType]: (m @ (list @ A) @ (nil @ A))"),
        ("tff", "~ a = b & n(~ q)", "(~ (a = b)) & (n @ (~ q))"),
        ("fof", "![X]: (r(X, a) <= p(f(X)))", "![X: $i]: ((p @ (f @ X)) => (r @ X @ a))"),
        ("cnf", "~p(X) | X = a", "![X: $i]: (~ (p @ X) | (X = a))"),
        ("tcf", "![A: $tType, X: A]: (m(A, X) | p(Y))", "![A: $tType, X: A, Y: $i]: ((m @ A @ X) | (p @ Y))"),
    ],
)
def test_the_other_dialects_mix_with_it(dialect, text, plainly):
    assert claim(text, dialect) == claim(plainly)


def test_a_printed_problem_reads_back_the_same():
    problem = read(HEAD + "".join(f"thf(x, axiom, {text}).\n" for text, _ in SAME))
    assert claims(read(format_problem(problem))) == claims(problem)


@pytest.mark.parametrize(
    ("text", "expected", "message"),
    [
        ("axiom, q & s | q", "SyntaxError", ":21: | after & needs parentheses"),
        ("axiom, q => s => q", "SyntaxError", ":22: => after => needs parentheses"),
        ("axiom, a = b = a", "SyntaxError", ':21: expected ")"'),
        ("axiom, p @ ", "SyntaxError", ":19: expected a term"),
        ("axiom, ^[]: q", "SyntaxError", ":17: expected a variable"),
        ("axiom, p @ q", "SemanticError", ":19: this must have the type $i, but has the type $o"),
        ("axiom, p @ a @ b", "SemanticError", ":23: this is one argument too many"),
        ("axiom, p", "SemanticError", ":15: this must have the type $o, but has the type ($i > $o)"),
        ("axiom, f @ a = b", "SemanticError", ":21: this must have the type $i, but has the type $o"),
        ("axiom, p @ X", "SemanticError", ":19: the variable X is not bound"),
        ("axiom, (![X: $i]: q) & (p @ X)", "SemanticError", ":36: the variable X is not bound"),
        ("axiom, p @ nill", "SemanticError", ':19: nill is not declared. Did you mean "nil"'),
        ("axiom, ![X: lst]: q", "SemanticError", ':20: the type lst is not declared. Did you mean "list"'),
        ("axiom, ![X: list]: q", "SemanticError", ":20: the type list takes 1 arguments, but has 0"),
        ("axiom, nil = nil", "SemanticError", ":15: nil takes 1 types as its first arguments"),
        ("axiom, m @ a @ a", "SemanticError", ":19: the type a is not declared"),
        ("axiom, p @ u", "SemanticError", ":19: u is a type, but a term must stand here"),
        ("axiom, ![A: $tType, A: $tType]: q", "SemanticError", ":28: a type variable is bound twice"),
        ("axiom, p @ (@+[X: $i, Y: $i]: q)", "SemanticError", ":20: @+ binds one variable"),
        ("axiom, !! @ f", "SemanticError", ":15: !! takes a predicate"),
        ("axiom, (=) = (=)", "SemanticError", ":16: the type of = cannot be told"),
        ("axiom, $less @ a @ b", "SemanticError", ":15: $less takes numbers"),
        ("axiom, $less @ 1 @ 1.0", "SemanticError", ":27: this must have the type $int"),
        ("axiom, f = ($ite @ q @ a)", "SemanticError", ":20: $ite takes a condition and two terms"),
        ("axiom, $let(c: $i, c := c, q)", "SemanticError", ":32: c is not declared"),
        ("axiom, $let([c: $i, d: $i], c := a, q)", "SemanticError", ":20: this $let declares a symbol"),
        ("axiom, $let(c: $i, d := a, q)", "SemanticError", ":27: expected a symbol that this $let declares"),
        ("axiom, $let(c: $i > $o, c @ a := q, q)", "SemanticError", ":36: a definition has different var"),
        ("axiom, 1/0 = 1/1", "SyntaxError", ":15: a denominator cannot be 0"),
        ("type, a: u", "SemanticError", ":14: a was declared or used before, with another type"),
        ("type, list: $tType", "SemanticError", ":14: list was declared or used before"),
        ("type, u: $i", "SemanticError", ":14: u cannot be both a type and a constant"),
        ("type, $o: $tType", "SyntaxError", ":14: expected a name"),
        ("axiom, $is_real @ 1", "Inappropriate", ":15: $is_real is not supported"),
        ("axiom, ($remainder @ 1 @ 2) = 1", "Inappropriate", ":16: $remainder is not supported"),
        ("axiom, ~ ![A: $tType]: q", "Inappropriate", ":22: a type variable can only be bound by"),
        ("conjecture, ?[A: $tType]: q", "Inappropriate", ":25: a type variable can only be bound by"),
        ("axiom, ?*[A: $tType]: q", "Inappropriate", ":15: a type variable can only be bound by"),
        ("type, c: $i > !>[A: $tType]: A", "Inappropriate", ":22: a type variable can only be bound by"),
        ("type, c: ($tType > $tType) > $tType", "Inappropriate", ":18: a type variable can only be bound"),
        ("type, c: !>[N: $int]: $i", "Inappropriate", ":20: !> binds different variables of the type"),
        ("type, u << $i", "Inappropriate", ":16: subtypes are not supported"),
        ("axiom, [a, b] = [b, a]", "Inappropriate", ":15: tuples are not supported"),
        ("axiom, q --> s", "Inappropriate", ":17: sequents are supported only"),
        ("axiom, {$box} @ q", "Inappropriate", ":15: modal operators are not supported"),
        ("logic, $modal == []", "Inappropriate", ":8: the role logic"),
    ],
)
def test_an_error_gives_its_place_and_cause(text, expected, message):
    with pytest.raises(ProblemError) as caught:
        read(f"{HEAD}thf(x, {text}).")
    assert caught.value.status == expected and f"a.p:6{message}" in str(caught.value)


def test_a_numeral_needs_a_typed_dialect():
    with pytest.raises(ProblemError, match=r"a\.p:6:19: 1: this is arithmetic, which needs tff"):
        claim("new(1)", "fof")


def iterated(times):
    """A short text that applies f so many times."""
    factors = [f"(^[F: $i > $i, X: $i]: {'(F @ ' * count}X{')' * count})" for count in times]
    return f"p @ ({' @ ('.join(factors)} @ f{')' * (len(times) - 1)} @ a)"


def nested_applications(count, depth):
    """Each function applies the next to the rest, deep down. All do so before any term is finished."""
    kinds, functions = ["$i"], ["a"]
    for order in range(1, count + 1):
        typed = [f"X{place}: {kind}" for place, kind in enumerate(kinds)]
        call = " @ ".join(f"X{place}" for place in range(order))
        functions.insert(0, f"(^[{','.join(typed)}]: {'(f @ ' * depth}({call}){')' * depth})")
        kinds.insert(0, f"({' > '.join(kinds)} > $i)")
    return f"p @ ({' @ '.join(functions)})"


WIDE = " > ".join(["A"] * 200)
TOO_MUCH = {
    "brackets": ("axiom, " + "(" * 100_000 + "q" + ")" * 100_000, "nested deeper than the limit of 1,000"),
    "negations": ("axiom, " + "~ " * 1001 + "q", "nested deeper than the limit of 1,000"),
    "typing": ("type, " + "(" * 1001 + "c: $i" + ")" * 1001, "nested deeper than the limit of 1,000"),
    "variables": (f"axiom, ![{','.join(['X: $i'] * 5000)}]: q", "limit of 2,000 levels"),
    "depth": ("axiom, " + iterated([50, 50]), "limit of 2,000 levels"),
    "size": ("axiom, " + "(^[X: $o]: (X & X)) @ (" * 40 + "q" + ")" * 40, "1,000,000 symbols"),
    "stack": ("axiom, " + nested_applications(10, 900), "limit of 2,000 levels"),
    "distinct": (f"axiom, $distinct({','.join(['a'] * 20_000)})", "1,000,000 symbols"),
    "arrows": (f"axiom, ![X: {' > '.join(['$i'] * 200_000)}]: q", "arrows and levels than the limit of 300"),
    "instance": (
        f"type, c: !>[A: $tType]: ({WIDE})). thf(y, axiom, (c @ ({WIDE.replace('A', 'u')})) = q",
        "more symbols than the limit of 10,000",
    ),
    "arguments": (f"axiom, q). fof(y, axiom, new({','.join(['a'] * 301)})", "than the limit of 300"),
}


@pytest.mark.parametrize("name", TOO_MUCH)
def test_input_past_a_limit_is_refused(name):
    text, message = TOO_MUCH[name]
    with pytest.raises(ProblemError) as caught:
        read(f"{HEAD}thf(x, {text}).")
    assert caught.value.status is Status.INPUT_ERROR and "a.p:6:" in str(caught.value)
    assert message in str(caught.value)


def test_a_short_text_with_large_terms_hears_the_clock():
    class Counting:
        left = 3

        def expired(self):
            self.left -= 1
            return self.left < 0

    text = "thf(q, type, q: $o)." + "thf(x, axiom, (^[X: $o]: (X & X)) @ q)." * 5
    with pytest.raises(ProblemError, match="the time ran out"):
        read_problem(Source("a", "a.p", {"a.p": text}), Counting())


DEEP_TYPE = "(list @ " * 290 + "u" + ")" * 290
THEOREMS = {
    "negations": "conjecture, " + "~ " * 990 + "(h @ p)",
    "deep term": f"conjecture, ({iterated([30, 60])}) => ?[X: $i]: (p @ X)",
    "deep formula": "conjecture, " + "(^[X: $o]: " + "~ " * 900 + "X) @ (" + "~ " * 900 + "(h @ p))",
    "deep type": f"conjecture, (!! @ (m @ {DEEP_TYPE})) => (m @ {DEEP_TYPE} @ (nil @ {DEEP_TYPE[8:-1]}))",
    "ite at formulas": """axiom, ![A: $tType, X: A, Y: A]: (m @ A @ $ite(q, X, Y))).
        thf(g, conjecture, m @ $o @ s""",
    "names": """type, ap: $tType). thf(y, type, type1: $i).
        thf(g, conjecture, ![A: $tType, F: A > $i, X: A]: ?[Y: $i]: ((F @ X) = Y)""",
    "odd names": """type, '|bool': $tType). thf(y, type, '(m $i)': '|bool' > $o).
        thf(g, conjecture, ![X: '|bool']: ((('(m $i)' @ X) & (m @ $i @ "|true")) => ?? @ '(m $i)')""",
    "objects": 'conjecture, ?[X: $i]: (X != "a") | (m @ $i @ "b")',
    "arithmetic": """axiom, ![A: $tType, X: A]: (m @ A @ X)).
        thf(g, conjecture, ![X: $int]: ((m @ ($int > $int) @ ($sum @ X)) & ($less @ X @ ($sum @ X @ 1)))""",
    "description": "conjecture, (@-[X: $i]: (X = a)) = a",
    "two goals": "conjecture, ![A: $tType, X: A]: (X = X)). thf(y, question, ?[P: $i > $o]: (h @ P)",
}


@pytest.mark.parametrize("name", THEOREMS)
def test_a_proof_is_printed_and_reads_back(name):
    text = f"{HEAD}thf(x, {THEOREMS[name]})."
    result = rlcop.prove(text=text, config="instantiate", inferences=3000)
    assert result.status is Status.THEOREM is rlcop.check(text=text, proof=result.proof)
    assert result.proof.startswith("thf(") and str(result.explanation)
    assert len(pickle.loads(pickle.dumps(read(text))).statements) == len(read(text).statements)


def test_a_proof_in_tff_reads_back_even_with_functions_as_values():
    text = "tff(p, type, p: $i > $o). tff(g, conjecture, ![F: $i > $i]: (p(F @ a) => p(@+[X]: p(X))))."
    result = rlcop.prove(text=text, config="superposition", inferences=3000)
    assert result.status is Status.THEOREM is rlcop.check(text=text, proof=result.proof)
    assert "thf(" not in result.proof


def test_an_instance_may_have_a_term_of_a_formula_that_is_not_used():
    text = PLAIN + "thf(x, axiom, !! @ p). thf(y, axiom, ~ (?? @ p))."
    text += "thf(z, axiom, ?[F: $i > $i]: ((F @ a) = b))."
    made = clausify(read(text), ClausifyParams(), UNTIMED)
    *pair, ((_, equation),) = [line.literals() for line in made.lines[:3]]
    instances = [
        line.instance((Literal(positive, (atom[0], *equation[1:-1])),))
        for line, ((positive, atom),) in zip(made.lines, pair, strict=False)
    ]
    proof = TPTP.write_refutation(made.translation, ancestry(Line("resolution", (), tuple(instances))), "a.p")
    assert "(ap @ " in proof and "define" not in proof
    assert rlcop.check(text=text, proof=proof) is Status.UNSATISFIABLE


PLAIN = HEAD.rpartition("thf(higher")[0]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("conjecture, (p @ a) => (p @ b)", "CounterSatisfiable"),
        ("conjecture, (^[X: $i]: ?[Y: $i]: (X != Y)) @ a", "CounterSatisfiable"),
        ("conjecture, ![Y: $i]: ((^[X: $i]: ![Y: $i]: (X = Y)) @ Y)", "CounterSatisfiable"),
        ("axiom, q = (p @ a)", "Satisfiable"),
        ("unknown, q). thf(g, conjecture, q", "GaveUp"),
        # Each of these is true, though its encoding has a countermodel.
        ("conjecture, ?[X: $o]: (X = ~ q)", "GaveUp"),
        ("conjecture, ?[F: $i > $i]: ((F @ a) = b)", "GaveUp"),
        ("conjecture, (m @ $i @ a) | ~ (m @ $i @ (@+[X: $i]: (X = a)))", "GaveUp"),
        ('axiom, (^[X: $i]: q) @ "b"). thf(g, conjecture, ?[X: $i]: (X != "a")', "GaveUp"),
    ],
)
def test_only_first_order_content_can_be_a_non_theorem(text, expected):
    text = f"{PLAIN}thf(x, {text})."
    result = rlcop.prove(text=text, config="finite-models", inferences=2000)
    assert result.status == expected or (expected, result.status) == ("GaveUp", "ResourceOut")
    assert not result.status.decided or rlcop.check(text=text, proof=result.proof) == expected


def test_an_include_may_be_the_first_that_is_higher_order():
    write("types.ax", HEAD + "thf(left_out, axiom, $false).")
    text = "fof(c, axiom, c = d). include('types.ax', [higher, h]). tff(g, conjecture, h(p) & d = c)."
    assert rlcop.prove(write("a.p", text), config="superposition").status is Status.THEOREM
