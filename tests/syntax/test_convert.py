"""Each writer's text has the problem's status, for rlcop's own readers and for other provers."""

import re
import shutil
import subprocess

import awkward
import formulas
import pytest
import theory_formulas
import z3
from hypothesis import given, settings
from hypothesis import strategies as st

import rlcop
from rlcop import Problem
from rlcop_core.theories import OPERATIONS
from support import SHARED, SOCRATES, needs_shared, write


def by_rlcop(text):
    status = rlcop.prove(text=text, inferences=3000).status
    assert status.exit_code < 2, text
    return status.proved if status.decided else None


def by_z3(text):
    solver = z3.Solver(ctx=z3.Context())
    solver.set(rlimit=300_000)
    solver.from_string(text)
    return {"unsat": True, "sat": False}.get(str(solver.check()))


def by_e(text):
    if not shutil.which("eprover") or re.search(r"\$(int|rat|real)", text):
        return None
    command = ["eprover", "--auto", "--silent", "--free-numbers", "--processed-clauses-limit=300"]
    run = subprocess.run(command, input=text, capture_output=True, text=True)
    status = re.search(r"SZS status (\w+)", run.stdout)
    assert status, run.stderr + text
    return {"Theorem": True, "Unsatisfiable": True, "ContradictoryAxioms": True}.get(
        status[1], False if "Satisfiable" in status[1] else None
    )


def verdicts(text, with_e=True):
    problem = Problem(text=text)
    tptp, smtlib = problem.write("tptp"), problem.write("smtlib")
    there_and_back = Problem(text=smtlib).write("tptp"), Problem(text=tptp).write("smtlib")
    found = {
        by_z3(smtlib),
        by_e(tptp) if with_e else None,
        *map(by_rlcop, (text, tptp, smtlib, *there_and_back)),
    }
    return found - {None}


@pytest.mark.outside
@settings(max_examples=40)
@given(formulas.first_order, formulas.first_order)
def test_random_first_order_problems(axiom, goal):
    assert len(verdicts(formulas.problem(axiom, goal))) == 1


@pytest.mark.outside
@settings(max_examples=20)
@given(formulas.named())
def test_distinct_objects_and_odd_names(axioms):
    text = "".join(f"fof(a, axiom, {formulas.text(one)}).\n" for one in axioms)
    assert verdicts(text, '"' not in text) == {not formulas.has_small_model(axioms)}


@pytest.mark.outside
@pytest.mark.parametrize("first", range(0, 90, 30))
def test_awkward_names_keep_their_status_there_and_back(first):
    for seed in range(first, first + 30):
        text = awkward.problem(seed)
        tptp, smtlib = Problem(text=text).write("tptp"), Problem(text=text).write("smtlib")
        found = {by_z3(Problem(text=one).write("smtlib")) for one in (text, tptp, smtlib)}
        status = rlcop.prove(text=text, config="instantiate", inferences=200).status
        found.add(status.proved if status.decided else None)
        if not re.search(r'[ (,]["0-9-]', tptp) or tptp.startswith("tff"):  # E has its own rules for these
            found.add(by_e(tptp))
        assert len(found - {None}) == 1, text


@pytest.mark.parametrize("more", ["", "tff(n, type, n: $int)."])
@pytest.mark.parametrize(
    ("goal", "proved"), [("1 != 2", True), ('1 != "1"', True), ("1/2 = 2/4", True), ("1 != a", False)]
)
def test_numerals_keep_their_values(goal, proved, more):
    problem = Problem(text=f"fof(g, conjecture, {goal}). {more}")
    assert by_z3(problem.write("smtlib")) is proved
    assert by_z3(Problem(text=problem.write("tptp")).write("smtlib")) is proved


@pytest.mark.parametrize("mix", theory_formulas.MIXES)
def test_random_problems_with_theories(mix):
    for seed in range(3):
        text = theory_formulas.problem(mix, seed)
        problem, wanted = Problem(text=text), by_z3(text)
        assert len({wanted, by_z3(problem.write("smtlib")), by_rlcop(problem.write("tptp"))} - {None}) <= 1


@settings(max_examples=150)
@given(
    st.sampled_from(sorted(OPERATIONS)),
    st.sampled_from(["{}", "{}/2", "{}.5"]),
    *[st.integers(-5, 5).filter(bool)] * 2,
)
def test_each_operation_has_its_value_in_smtlib(operation, form, first, second):
    arity, sort = OPERATIONS[operation]
    term = f"${operation}({','.join(form.format(one) for one in (first, second)[:arity])})"
    if sort != "$o":
        value = rlcop.Theory([f"?[X: $real]: X = $to_real({term})"]).consistent().model
        value = value[rlcop.Theory([f"{term} = {term}"]).axioms["axiom_1"].arguments[0]]
        term = (
            f"$to_real({term}) = $to_real({value.numerator}/{value.denominator})"
            if operation != "to_rat"
            else "$true"
        )
    text = f"tff(g, conjecture, {term})."
    assert by_z3(Problem(text=text).write("smtlib")) in (None, rlcop.prove(text=text).proved)


def test_a_rational_number_is_no_root_of_two():
    text = Problem(text="tff(g, conjecture, ?[X: $rat]: $product(X, X) = 2/1).").write("smtlib")
    assert "(rational X)" in text and by_z3(text) is not True


@needs_shared
def test_the_small_cases():
    for path in sorted((SHARED / "cases").glob("[lt]*/*.p")) + sorted((SHARED / "cases/smtlib").glob("*")):
        if not re.search(r"include\(|few-instances", path.name + path.read_text()):
            assert len(verdicts(path.read_text(), False)) == 1, path


def test_the_command(cli):
    code, out, _ = cli("convert", write("socrates.p", SOCRATES), "--to", "smtlib")
    assert code == 0 and by_z3(out) and ":named men" in out
    assert cli("prove", write("back.p", cli("convert", write("a.smt2", out), "--to=tptp")[1]))[1].count(
        "Unsatisfiable"
    )
    code, out, error = cli("convert", write("bad.p", "fof(a"), "--to", "tptp")
    assert (code, out) == (2, "") and "bad.p:1:" in error


@pytest.mark.parametrize("language", ["tptp", "smtlib"])
def test_numerals_that_cannot_be_compared_are_not_made_to_differ(language):
    typed = "tff(p, type, p: $o). "
    assert "1e10000" in Problem(text=typed + "fof(g, conjecture, 1e10000 != a).").write(language)
    with pytest.raises(rlcop.RlcopError, match="1e10000 cannot be compared"):
        Problem(text=typed + "fof(g, conjecture, 1e10000 != 1E10000).").write(language)
