"""The rules for polymorphic and higher-order formulas, against forged and altered proofs."""

import re

import pytest

import rlcop
from rlcop import InvalidProof, Status
from rlcop.kernel.lines import Line
from rlcop.kernel.translation import check_translated
from rlcop.logic.clock import UNTIMED
from rlcop.logic.encoding import Encoder, NotFirstOrder
from rlcop.logic.higher_problems import Claim, Declarations
from rlcop.logic.higher_terms import BOOL, FALSE, TRUE, Term, equation, for_all, variables, with_types
from rlcop.syntax.languages import read_problem
from rlcop.syntax.source import Source
from support import write

TYPES = """thf(u, type, u: $tType). thf(box, type, box: $tType > $tType).
thf(a, type, a: $i). thf(b, type, b: $i). thf(p, type, p: $i > $o). thf(q, type, q: $o).
thf(h, type, h: ($i > $o) > $i > $o). thf(c, type, c: !>[A: $tType]: A).
thf(m, type, m: !>[A: $tType]: (A > $o)).
"""
FORMULAS = {
    "absurd": ("axiom", "$false"),
    "general": ("axiom", "![A: $tType, X: A]: (m @ A @ X)"),
    "ground": ("axiom", "![X: u, Y: u]: (X = Y)"),
    "at_one": ("axiom", "(m @ $i) = p"),
    "at_all": ("axiom", "![A: $tType]: ((m @ A) = (^[X: A]: (X = (c @ A))))"),
    "nested": ("axiom", "![P: $i > $o]: ((![X: $i]: (P @ X)) => (?[Y: $i]: (h @ P @ Y)))"),
    "iff": ("axiom", "q <=> (![X: $i]: (p @ X))"),
    "unused": ("unknown", "q"),
    "goal": ("conjecture", "![A: $tType, B: $tType]: ((m @ A @ (c @ A)) => (m @ B @ (c @ B)))"),
    "second": ("conjecture", "![A: $tType]: (m @ A @ (c @ A))"),
}
PROBLEM = TYPES + "".join(f"thf({name}, {role}, {text}).\n" for name, (role, text) in FORMULAS.items())
NEW = """thf(t1, type, t1: $tType). thf(t2, type, t2: $tType). thf(t3, type, t3: $tType).
thf(d, type, d: $i > $o). thf(e, type, e: $o). thf(e2, type, e2: $o). thf(g, type, g: !>[A: $tType]: $o).
"""
DENIAL = "~ (((m @ {0} @ (c @ {0})) => (m @ {1} @ (c @ {1}))) & (m @ {2} @ (c @ {2})))"
ONLY_ONE = "(![X: {0}, Y: {0}]: (X = Y))"


def complaint(steps, problem=PROBLEM, formulas=FORMULAS, new=NEW, dialect="thf"):
    """A step is RULE PARENTS: FORMULA. They are named s1, s2 and so on. None if the kernel takes them all."""
    lines, names = [], []
    for number, step in enumerate(steps, 1):
        head, formula = step.split(": ", 1)
        rule, *words = head.split()
        parents, notes = [one for one in words if not one.isdigit()], [*filter(str.isdigit, words)]
        status = f"status({'cth' if rule == 'negate_conjecture' else 'thm'})"
        details = ", ".join([status, *[f"quantifiers({one})" for one in notes]])
        source = f"inference({rule}, [{details}], [{', '.join(parents)}])"
        lines.append(f"s{number}, plain, {formula}, {source if parents else f'introduced(x, [{rule}], [])'}")
        names += [*parents, f"s{number}"]
    inputs = [
        f"{name}, {role}, {text}, file('f', {name})"
        for name, (role, text) in formulas.items()
        if name in (*names, "absurd")
    ]
    lines.append(
        f"last, plain, $false, inference(convert, [status(thm)], [absurd, {', '.join(names[::-1])}])"
    )
    lines.append("end, plain, $false, inference(clausify, [status(thm)], [last])")
    try:
        rlcop.check(text=problem, proof=new + "".join(f"{dialect}({one}).\n" for one in inputs + lines))
    except InvalidProof as error:
        return None if "step last:" in str(error) else str(error)
    return None


@pytest.mark.parametrize(
    "steps",
    [
        ["instantiate_types general: ![X: $i > $o]: (m @ ($i > $o) @ X)"],
        ["instantiate_types general: ![X: box @ t1]: (m @ (box @ t1) @ X)"],
        ["negate_conjecture goal second: " + DENIAL.format("t1", "t2", "t3")],
        ["define: d = (^[X: $i]: (h @ p @ X))", "by_conversion s1: (d @ a) = (h @ p @ a)"],
        ["define: ![X: $i]: ((d @ X) <=> (X = a))", "by_conversion s1: d @ a"],
        [f"define: ![A: $tType]: ((g @ A) = {ONLY_ONE.format('A')})", "convert ground s1: g @ u"],
        ["by_conversion at_one: (m @ $i @ a) = (p @ a)"],
        ["by_conversion at_all: m @ u @ (c @ u)"],
        ["by_conversion: ![F: $i > $o]: ((![X: $i]: ((F @ X) = (p @ X))) => (F = p))"],
        ["by_conversion: p = p", "instantiate_terms nested s1 0: (![X: $i]: (p @ X)) => (?? @ (h @ p))"],
        ["congruence: ![P: $i > $o]: ((![X: $i]: ((P @ X) = (p @ X))) => ((h @ P @ a) = (h @ p @ a)))"],
        ["choice: ![P: u > $o, X: u]: ((P @ X) => (P @ (@+[Y: u]: (P @ Y))))"],
        ["choice: ![P: u > $o, X: u]: ((![Y: u]: ((P @ Y) = (Y = X))) => ((@-[Y: u]: (P @ Y)) = X))"],
    ],
)
def test_a_sound_step_is_taken(steps):
    assert complaint(steps) is None


@pytest.mark.parametrize(
    "steps",
    [
        # Type instances
        ["instantiate_types general: ![X: $i]: (m @ $i @ a)"],
        ["instantiate_types general: ![A: $tType, X: box @ A]: (m @ (box @ A) @ X)"],
        ["instantiate_types ground: " + ONLY_ONE.format("$o")],
        ["instantiate_types at_all: (m @ u) = (^[X: u]: ((c @ $i) = (c @ $i)))"],
        ["instantiate_types second: m @ u @ (c @ u)"],
        # The goal's types must be new, and different. They are named once.
        ["negate_conjecture goal second: " + DENIAL.format("t1", "t2", "u")],
        ["negate_conjecture goal second: " + DENIAL.format("t1", "t2", "$int")],
        ["negate_conjecture goal second: " + DENIAL.format("t1", "t1", "t3")],
        ["negate_conjecture goal second: " + DENIAL.format("t1", "t2", "t1")],
        ["negate_conjecture goal second: " + DENIAL.format("t1", "t2", "(box @ t3)")],
        ["negate_conjecture second: ~ (m @ t1 @ (c @ t1))"],
        ["negate_conjecture iff: " + DENIAL.format("t1", "t2", "t3")],
        [
            "negate_conjecture goal second: " + DENIAL.format(*one)
            for one in (["t1", "t2", "t3"], ["t2", "t1", "t3"])
        ],
        [
            "negate_conjecture goal second: " + DENIAL.format("t1", "t2", "t3"),
            "instantiate_types s1: " + DENIAL.format("u", "u", "u"),
        ],
        # Definitions
        ["define: q = $false"],
        ["define: (c @ $o) = $false"],
        ["define: 7 = 8"],
        ['define: "x" = a'],
        ["define: ($sum @ 1) = (^[X: $int]: X)"],
        ["define: e = (~ e)"],
        ["define: e = (~ e2)"],
        ["define: e = $true", "define: e = $false"],
        ["define: ![X: $o]: (e = X)"],
        ["define: ![X: $i, Y: $i]: ((d @ X) = (X = Y))"],
        ["define: (d @ a) = q"],
        [f"define: ![A: $tType]: (e = {ONLY_ONE.format('A')})"],
        [f"define: ![A: $tType, B: $tType]: ((g @ A) = {ONLY_ONE.format('B')})"],
        [f"define: ![A: $tType]: ((g @ (box @ A)) = {ONLY_ONE.format('A')})"],
        ["define: ![A: $tType]: ((g @ A) = $true)", "define: (g @ u) = $false"],
        ["define: (g @ u) = $true", "by_conversion s1: g @ $i"],
        ["define: d = (^[X: $i]: (X = a))", "by_conversion s1: d @ b"],
        # Conversion
        ["by_conversion at_one: (m @ u @ (c @ u)) = (p @ a)"],
        ["by_conversion iff: ![X: $i]: (p @ X)"],
        ["by_conversion general: m @ $i @ a"],
        ["by_conversion: ![X: $i]: (((^[Y: $i, X: $i]: Y) @ X @ a) = a)"],
        ["by_conversion: (@+[X: $i]: (X = a)) = (@-[X: $i]: $true)"],
        ["by_conversion: $ite(q, a, b) = a"],
        ['by_conversion: "x" = "x"'],
        ["convert ground: " + ONLY_ONE.format("$i")],
        ["convert second: m @ u @ (c @ u)"],
        # A term stands only for a variable that acts as a universal one.
        ["by_conversion: a = a", "instantiate_terms nested s1 1: ![P: $i > $o]: ((P @ a) => (?? @ (h @ P)))"],
        ["by_conversion: a = a", "instantiate_terms nested s1 2: ![P: $i > $o]: ((!! @ P) => (h @ P @ a))"],
        ["by_conversion: a = a", "instantiate_terms iff s1 0: q <=> (p @ a)"],
        ["by_conversion: a = a", "instantiate_terms ground s1 0: ![Y: $i]: (a = Y)"],
        ["by_conversion: p = p", "instantiate_terms nested s1 0: (![X: $i]: (p @ X)) => (h @ p @ a)"],
        # Congruence and choice
        ["congruence: ![P: $i > $o]: (((P @ a) = (p @ a)) => ((h @ P @ a) = (h @ p @ a)))"],
        ["congruence: ![P: $i > $o]: ((P = p) => ((h @ P @ a) = (h @ p @ b)))"],
        ["congruence: ![P: $i > $o]: ((P @ a) = (p @ a))"],
        ["congruence: a = b"],
        ["congruence: (p @ a) & (p @ a)"],
        ["congruence: (a = b) => ![X: $i]: ((p @ X) = (p @ b))"],
        ["choice: ![P: u > $o, X: u]: ((P @ X) => (P @ (@-[Y: u]: (P @ Y))))"],
        ["choice: ![P: u > $o, X: u]: ((P @ X) => ((@+[Y: u]: (P @ Y)) = X))"],
        ["choice: q"],
    ],
)
def test_a_forged_step_is_refused(steps):
    found = complaint(steps) or ""
    assert f"step s{len(steps)}:" in found


def test_a_formula_of_the_role_unknown_is_no_input():
    assert "step unused: the problem has no such" in complaint(["convert unused: q"])


@pytest.mark.parametrize(
    ("step", "is_sound"),
    [
        ("instantiate_types one: " + ONLY_ONE.format("$i"), True),
        ("instantiate_types one: " + ONLY_ONE.format("$o"), False),
        ("instantiate_types one: " + ONLY_ONE.format("$i > $i"), False),
        ("by_conversion trivial: g($i)", True),
        ("by_conversion trivial: g($o)", False),
    ],
)
def test_in_tf1_the_truth_values_are_no_type(step, is_sound):
    formulas = {"absurd": ("axiom", "$false"), "one": ("axiom", "![A: $tType]: " + ONLY_ONE.format("A"))}
    formulas["trivial"] = "axiom", "![A: $tType]: (g(A) <=> $true)"
    problem = "tff(g, type, g: !>[A: $tType]: $o)."
    problem += "".join(f"tff({name}, {role}, {text})." for name, (role, text) in formulas.items())
    found = complaint([step], problem, formulas, "", "tff")
    assert found is None if is_sound else "step s1: in TF1" in found


@pytest.mark.parametrize(
    ("text", "is_proved"),
    [
        ("tff(one, axiom, ![A: $tType, X: A, Y: A]: X = Y).", False),
        ("tff(one, axiom, ![A: $tType, X: A, Y: A]: X = Y). tff(g, conjecture, p <=> ![X]: q(X)).", False),
        ("thf(one, axiom, ![A: $tType, X: A, Y: A]: (X = Y)).", True),
        (
            "tff(m, type, m: !>[A: $tType]: (A > $o)). tff(a, axiom, ![A: $tType, X: A]: m(A, X))."
            "tff(b, axiom, ~m($o, p)).",
            True,
        ),
    ],
)
def test_only_a_problem_that_has_them_as_a_type_is_instantiated_at_the_truth_values(text, is_proved):
    assert rlcop.prove(text=text, config="superposition", inferences=500).proved == is_proved


ONE_ELEMENT = """thf(one, axiom, ![X: $i, Y: $i]: (X = Y)).
thf(h, type, h: ($i > $o) > $o). thf(a, axiom, h @ (^[X: $i]: $true)).
"""
TWO_OBJECTS = """thf(one, axiom, ![X: $i, Y: $i]: (X = Y), file('f', one)).
thf(s1, plain, ![X1: $i, X2: $i]: (X1 = X2), inference(clausify, [status(thm)], [one])).
thf(s2, plain, "x" = "y", inference(instantiate, [status(thm)], [s1])).
thf(s3, plain, ~ ("x" = "y"), introduced(tautology, [distinct_objects], [])).
thf(s4, plain, $false, inference(resolution, [status(thm)], [s2, s3])).
"""


def test_a_proof_cannot_invent_distinct_objects():
    naming = 'thf(b, {}, h @ (^[X: $i]: ((X = "x") | (X = "y")))).'
    assert rlcop.check(text=ONE_ELEMENT + naming.format("axiom"), proof=TWO_OBJECTS) is Status.UNSATISFIABLE
    for more in ("", naming.format("unknown")):
        with pytest.raises(InvalidProof, match="step s3: these are not two distinct objects of the problem"):
            rlcop.check(text=ONE_ELEMENT + more, proof=TWO_OBJECTS)


def test_a_suggested_instance_brings_in_nothing():
    text = ONE_ELEMENT + "thf(b, axiom, ![P: $i > $o]: ((h @ P) => (?[X: $i]: (P @ X))))."
    hints = write("hints.p", """thf(a, lemma, ^[X: $i]: ((X = "x") | (X = "y"))).\ntff(b, lemma, sk1(ap)).""")
    result = rlcop.prove(text=text, config="superposition", inferences=2000, lemmas=hints)
    assert not result.status.decided and "distinct object" in "".join(result.warnings)


def test_a_step_that_nothing_uses_is_not_passed_over():
    text = ONE_ELEMENT + 'thf(b, axiom, "x" != "y").'
    idle = "thf(idle, plain, $false, introduced(tautology, [by_conversion], [])).\n"
    with pytest.raises(InvalidProof, match="step idle: no later step uses it"):
        rlcop.check(text=text, proof=idle + TWO_OBJECTS)


def test_a_skolem_symbol_is_new_in_every_input():
    text = (
        TYPES + "thf(some, axiom, ?[X: $i]: (p @ X)). thf(none, axiom, ~ (p @ a)). thf(x, axiom, h @ p @ a)."
    )
    proof = """thf(some, axiom, ?[X: $i]: (p @ X), file('f', some)).
    thf(s1, plain, p @ a, inference(skolemize, [status(esa), skolemize(X1, a)], [some])).
    thf(none, axiom, ~ (p @ a), file('f', none)).
    thf(s2, plain, $false, inference(resolution, [status(thm)], [s1, none]))."""
    with pytest.raises(InvalidProof, match="step s1: the symbol a is not new"):
        rlcop.check(text=text, proof=proof)


@pytest.mark.parametrize(
    "evidence",
    [
        'tff(m1, interpretation-domains, ![X: $i]: X = "e").',
        "thf(s, plain, $true, introduced(assumption, [saturated], [])).",
        "thf('the opposite of the problem', conjecture, $true, file('f', 'the opposite of the problem')).",
    ],
)
def test_no_evidence_shows_a_higher_order_non_theorem(evidence):
    with pytest.raises(InvalidProof):
        rlcop.check(text=ONE_ELEMENT, proof=evidence)


def test_a_type_variable_that_nothing_binds_cannot_be_instantiated():
    """No reader makes such a step, but a translation could."""
    problem = read_problem(Source("a", "a", {"a": ONE_ELEMENT}), UNTIMED)
    new = Term("new", (), BOOL)
    claim = equation(new, for_all(["A", "A"], equation(*variables(["A", "A"]))))
    definition = Line("define", Claim(claim))
    instance = Line("instantiate_types", Claim(with_types(claim, {"A": BOOL})), (definition,))
    statement = Encoder(problem.signature.declarations).statement(equation(TRUE, FALSE), "a", "axiom")
    statement.step = instance
    with pytest.raises(InvalidProof, match="it does not follow by instantiate_types"):
        check_translated(problem, [Line("input", statement)], UNTIMED)


def test_two_types_never_share_a_sort():
    encoder = Encoder(Declarations())
    name = encoder.sort(("box", ("u",)))
    with pytest.raises(NotFirstOrder, match="two types have the name"):
        encoder.sort((str(name),))


SAMPLE = (
    TYPES
    + """thf(twice_type, type, twice: !>[A: $tType]: ((A > A) > A > A)).
thf(twice, definition, ![A: $tType]: ((twice @ A) = (^[F: A > A, X: A]: (F @ (F @ X))))).
thf(kept, axiom, ![A: $tType, F: A > A]: (m @ A @ (F @ (c @ A)))).
thf(some, axiom, ![X: $i]: (h @ (^[Y: $i]: ((p @ Y) & (Y != X))) @ X)).
thf(apply, axiom, ![P: $i > $o, X: $i]: ((h @ P @ X) => (?[Y: $i]: (P @ Y)))).
thf(goal, conjecture, ![B: $tType, G: B > B]:
    ((m @ B @ (twice @ B @ G @ (c @ B))) & (p @ (@+[Y: $i]: (p @ Y))))).
"""
)
OTHER_TYPES = {"type1": "u", "$i": "u", "$o": "$i"}


@pytest.fixture(scope="module")
def sample():
    result = rlcop.prove(text=SAMPLE, config="superposition", inferences=20_000)
    assert rlcop.check(text=SAMPLE, proof=result.proof) is Status.THEOREM
    return result.proof.splitlines()


def altered(lines, rule, pattern, replacement):
    """Each proof that has one such change in the formula of a step by this rule."""
    for number, line in enumerate(lines):
        if source := re.search(rf", (inference\({rule},|introduced\(\w+, \[{rule}\])", line):
            for found in re.compile(pattern).finditer(line, 0, source.start()):
                changed = line[: found.start()] + found.expand(replacement) + line[found.end() :]
                yield "\n".join([*lines[:number], changed, *lines[number + 1 :]])


@pytest.mark.parametrize(
    ("rule", "pattern", "replacement"),
    [
        ("instantiate_types", r"type\d", "$i"),
        ("instantiate_types", r"(?<=: )\(m @ (.*)\)\)$", r"(~ (m @ \1)))"),
        ("negate_conjecture", r"type\d", "$i"),
        ("define", r"&", "|"),
        ("define", r"\(~ ", "("),
        ("define", r"\(p @ (\w+)\)", "(p @ a)"),
        ("instantiate_terms", r"\(m @", "(~) @ (m @"),
        ("convert", r"\(p @", "(h @ p @"),
        ("choice", r"@\+", "@-"),
    ],
)
def test_an_altered_step_is_refused(sample, rule, pattern, replacement):
    proofs = list(altered(sample, rule, pattern, replacement))
    assert proofs
    assert rlcop.check(text=SAMPLE, proof=TYPES + "\n".join(sample)) is Status.THEOREM
    for proof in proofs:
        with pytest.raises(InvalidProof):
            rlcop.check(text=SAMPLE, proof=TYPES + proof)
