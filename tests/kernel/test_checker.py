import re

import formulas
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rlcop
from rlcop import InvalidProof, Status
from support import SOCRATES, write

PROBLEM = """
fof(total, axiom, ![X]: ?[Y]: r(X,Y)).
fof(marks, axiom, ![X,Y]: (r(X,Y) => ((p(Y) & q(Y)) | (s(Y) & q(Y))))).
fof(some, axiom, ?[Z]: (t(Z) & ![W]: (W = Z => u(W)))).
fof(same, axiom, "x" = "y" | a = b).
fof(goal, conjecture, (?[X]: q(X)) & (?[X]: (t(X) & u(X))) & f(a) = f(b)).
"""


@pytest.fixture(scope="module")
def proof():
    return rlcop.prove(text=PROBLEM, config="mlcop", settings={"clauses.most_copies": 1}).proof


def rejected(proof, problem=PROBLEM):
    with pytest.raises(InvalidProof) as caught:
        rlcop.check(text=problem, proof=proof)
    return str(caught.value)


def test_the_sample_uses_every_rule_and_is_valid(proof):
    assert rlcop.check(text=PROBLEM, proof=proof) is Status.THEOREM
    assert set(re.findall(r"inference\((\w+), \[status\((\w+)", proof)) == {
        *[("negate_conjecture", "cth"), ("skolemize", "esa"), ("apply_definitions", "thm"), ("nnf", "thm")],
        *[("split_equivalence", "thm"), ("clausify", "thm"), ("equality_resolution", "thm")],
        *[("instantiate", "thm"), ("resolution", "thm")],
    }
    for introduction in ("definition, ", "tautology, [equality]", "tautology, [distinct_objects]"):
        assert f"introduced({introduction}" in proof


def test_no_step_can_be_dropped(proof):
    lines = proof.splitlines()
    for number in range(len(lines)):
        assert rejected("\n".join(lines[:number] + lines[number + 1 :]))


def test_no_symbol_can_be_changed(proof):
    lines = proof.splitlines()
    changes = 0
    for number, line in enumerate(lines):
        start, end = (
            line.index(", ", line.index(", ") + 1),
            re.search(r", (file|inference|introduced)\(", line).start(),
        )
        for found in re.compile(r"\b[a-z]\w*").finditer(line, start, end):
            if found[0] != "false":
                changes += 1
                changed = f"{line[: found.start()]}other{line[found.end() :]}"
                assert rejected("\n".join([*lines[:number], changed, *lines[number + 1 :]]))
    assert changes > 100


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [
        (r"\bsk\d+(?=\W)", "sk", "is not new"),
        (r"\bdef\d+", "def", "is not new"),
        (r"status\(esa\)", "status(thm)", "the status of skolemize is esa"),
        (r"goal, conjecture", "goal, axiom", "no such axiom"),
        (r"r\(X,Y\)", "r(X,Free)", "not bound"),
        (r"\$false", "$true", "not a clause"),
        (r"inference\(nnf", "inference(magic", "not a known rule"),
    ],
)
def test_tampering(proof, old, new, complaint):
    assert complaint in rejected(re.sub(old, new, proof))


def test_another_problem(proof):
    assert "no such" in rejected(proof, SOCRATES)
    assert "no such axiom named total" in rejected(proof, PROBLEM.replace("?[Y]: r", "![Y]: r"))
    assert "negate_conjecture" in rejected(proof, PROBLEM + "fof(more, conjecture, false).")


SWAP = "fof(a, axiom, ![X]: ?[Y]: r(X,Y)). fof(b, axiom, ![X]: ~?[Y]: q(X,Y)). fof(g, conjecture, p)."
FORGED_HEAD = """
fof(a, axiom, ![X]: ?[Y]: r(X,Y), file('f', a)).
fof(b, axiom, ![X]: ~?[Y]: q(X,Y), file('f', b)).
fof(g, conjecture, p, file('f', g)).
"""


@pytest.mark.parametrize(
    "step",
    [
        "fof(x, plain, ![X]: r(X,k), inference(skolemize, [status(esa), skolemize(Y, k)], [a])).",
        "fof(x, plain, ![X]: r(X,p(X)), inference(skolemize, [status(esa), skolemize(Y, p(X))], [a])).",
        "fof(x, plain, ![X]: ~q(X,k(X)), inference(skolemize, [status(esa), skolemize(Y, k(X))], [b])).",
        "fof(x, plain, ![X]: ?[X]: r(X,X), inference(nnf, [status(thm)], [a])).",
        "fof(x, plain, ![X]: ![Y]: r(X,Y), inference(nnf, [status(thm)], [a])).",
        "cnf(x, plain, r(X,Y), inference(clausify, [status(thm)], [a])).",
        "cnf(x, plain, p, inference(clausify, [status(thm)], [g])).",
        "fof(x, plain, ~![X]: ?[Y]: r(X,Y), inference(negate_conjecture, [status(cth)], [a])).",
        "fof(x, definition, d <=> ~d, introduced(definition, [], [])).",
        "fof(x, definition, p <=> $true, introduced(definition, [], [])).",
        "fof(x, definition, ![X]: (d <=> r(X,X)), introduced(definition, [], [])).",
        "fof(x, definition, ![X,Y]: (X = Y <=> $true), introduced(definition, [], [])).",
        "cnf(x, plain, f(X) != f(Y) | X = Y, introduced(theory, [equality], [])).",
        "cnf(x, plain, a != b, introduced(theory, [distinct_objects], [])).",
        'cnf(x, plain, "a" != "a", introduced(theory, [distinct_objects], [])).',
        "cnf(x, plain, $false, inference(resolution, [status(thm)], [x])).",
        "cnf(x, plain, $false).",
    ],
)
def test_a_forged_step(step):
    assert "step x:" in rejected(FORGED_HEAD + step, SWAP)


@settings(max_examples=200)
@given(formulas.propositional, formulas.propositional, st.randoms())
def test_a_change_to_problem_and_proof_alike_is_accepted_only_if_true(axiom, conjecture, random):
    """The inputs still match, so each later rule must notice."""
    result = rlcop.prove(
        text=formulas.problem(axiom, conjecture), config="mlcop", settings={"clauses.most_copies": 2}
    )
    if not result.proved:
        return
    lines = result.proof.splitlines()
    spots = [
        (i, found)
        for i, line in enumerate(lines)
        for found in re.finditer(r"\b[pqrs]\b| [&|] ", line)
        if "file(" in line
    ]
    for number, found in random.sample(spots, min(3, len(spots))):
        new = {" & ": " | ", " | ": " & "}.get(found[0]) or random.choice("pqrs")
        changed = [
            *lines[:number],
            lines[number][: found.start()] + new + lines[number][found.end() :],
            *lines[number + 1 :],
        ]
        problem = "\n".join(line for line in changed if "file(" in line)
        try:
            rlcop.check(text=problem, proof="\n".join(changed))
        except InvalidProof:
            continue
        assert rlcop.prove(text=problem, config="mlcop").proved


def test_the_command(cli):
    output = cli("prove", write("a.p", PROBLEM), write("b.p", SOCRATES), "--proof", "--tableau")[1]
    assert "% SZS output start CNFRefutation for b\n" in output
    assert [cli("check", name, write("out", output))[0] for name in ("a.p", "b.p")] == [0, 0]
    assert cli("check", "b.p", write("out", output.replace("man(socrates), inf", "man(plato), inf")))[0] == 1
    assert [
        cli("check", *files)[0] for files in (("a.p", "absent"), ("absent", "out"), ("a.p", write("x", "(")))
    ] == [2] * 3


def test_each_skolemize_step_has_one_new_symbol():
    text = "fof(a, axiom, ?[X, Y]: ![Z]: ?[U]: r(X, Y, Z, U)). fof(g, conjecture, ?[X, Y, U]: r(X, Y, c, U))."
    proof = rlcop.prove(text=text).proof
    assert [names.count(",") for names in re.findall(r"new_symbols\(skolem, \[(.*?)\]", proof)] == [0, 0, 0]
    assert rlcop.check(text=text, proof=proof).proved
