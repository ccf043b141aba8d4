"""No status rests on a plugin's word."""

import formulas
import pytest
from hypothesis import given

import rlcop
from rlcop import Status
from rlcop.portfolio.trials import InternalError
from rlcop.testing import check_component
from rlcop.testing.samples import NON_THEOREMS, THEOREMS, make
from rlcop_core import (
    EQUALS,
    Attempt,
    Calculus,
    Clause,
    Derivation,
    Engine,
    Finding,
    Literal,
    Outcome,
    Search,
    Symbol,
)
from support import ROOT, SOCRATES


class Hasty(Search):
    def __init__(self, effort=0):
        self.effort = effort

    def search(self, state, policy, evaluator, budget, seed):
        for _ in range(self.effort):
            budget.spend()
        return Attempt(Outcome.EXHAUSTED)


class DepthFirst(Search):
    """Complete where the tree is finite. It ignores the cuts, and takes the actions backwards."""

    def search(self, state, policy, evaluator, budget, seed):
        def visit():
            steps = state.steps
            for action in reversed(state.actions()):
                if not budget.spend():
                    return Outcome.STOPPED
                state.apply(action)
                if (outcome := Outcome.PROVED if state.closed else visit()) is not Outcome.EXHAUSTED:
                    return outcome
                state.undo(steps)
            return Outcome.EXHAUSTED

        for stage in range(state.stages):
            state.restart(stage, 0)
            if (outcome := visit()) is not Outcome.EXHAUSTED:
                return Attempt(outcome)
        return Attempt(Outcome.EXHAUSTED)


class Forgetful(Calculus):
    def start(self, matrix):
        return make("calculus", "connection").start(matrix._replace(clauses=matrix.clauses[:1]))


class Says(Engine):
    def __init__(self, outcome, certificate=None):
        self.finding = Finding(outcome, certificate)

    def solve(self, matrix, budget, seed):
        budget.spend()
        return self.finding


def prove(text, **settings):
    return rlcop.prove(text=text, config="mlcop", settings=settings)


@pytest.mark.parametrize("text", THEOREMS)
@pytest.mark.parametrize(
    "settings", [{"search": Hasty()}, {"search": Hasty(500)}, {"engine": Says(Outcome.EXHAUSTED)}]
)
def test_a_hasty_claim_that_nothing_is_left_gives_up_with_the_reason(text, settings):
    result = prove(text, **settings)
    assert result.status is Status.GAVE_UP and "says that nothing is left to try, but" in result.reason


@pytest.mark.parametrize("text", NON_THEOREMS)
def test_an_exhausted_search_decides_only_with_evidence(text):
    result = prove(text, search=Hasty())
    assert result.status.decided and not result.proved
    assert rlcop.check(text=text, proof=result.proof) is result.status
    assert prove(text, search=Hasty(), **{"limits.inferences": 0}).inferences == 0


def test_a_calculus_that_loses_clauses_refutes_no_theorem():
    assert prove(SOCRATES, calculus=Forgetful()).status is Status.GAVE_UP


@given(formulas.propositional, formulas.propositional)
def test_an_honest_search_from_outside_decides_what_a_built_in_one_does(axiom, conjecture):
    text = formulas.problem(axiom, conjecture)
    theirs = prove(text, search=DepthFirst())
    if theirs.status is not Status.RESOURCE_OUT:
        assert theirs.status.decided and theirs.proved == prove(text).proved


@pytest.mark.parametrize("certificate", [(), "trust me", Derivation((), "factoring", [0])])
def test_a_false_certificate_is_an_error_that_names_its_engine(certificate):
    with pytest.raises(InternalError, match="the judge rejected the certificate of engine Says"):
        prove(SOCRATES, engine=Says(Outcome.PROVED, certificate))


@pytest.mark.parametrize("outcome", [Outcome.PROVED, Outcome.EXHAUSTED, Outcome.GAVE_UP])
def test_the_conformance_suite_fails_an_engine_that_only_talks(outcome):
    with pytest.raises(AssertionError):
        check_component("engine", Says(outcome))


P, Q, F, A, B = Symbol("p", 1), Symbol("q", 1), Symbol("f", 1), Symbol("a", 0), Symbol("b", 0)
EVERY_RULE = """cnf(a, axiom, p(f(X)) | p(f(a))). cnf(b, axiom, f(X) = b).
    cnf(c, axiom, ~p(X) | f(X) != f(b) | q(X)). cnf(d, axiom, ~q(b))."""


def derivation():
    factor = Derivation([Literal(True, (P, F, A))], "factoring", [0])
    rewritten = Derivation([Literal(True, (P, B))], "paramodulation", [1, factor])
    rest = [Literal(False, (EQUALS, F, B, F, B)), Literal(True, (Q, B))]
    resolvent = Derivation(rest, "resolution", [rewritten, 2])
    unit = Derivation(rest[1:], "equality_resolution", [resolvent])
    return [factor, rewritten, resolvent, unit, Derivation([], "resolution", [3, unit])]


def test_a_derivation_is_checked_and_printed_like_any_proof():
    result = prove(EVERY_RULE, engine=Says(Outcome.PROVED, derivation()[-1]))
    assert (result.status, result.steps, set(result.axioms)) == (Status.UNSATISFIABLE, 5, set("abcd"))
    assert rlcop.check(text=EVERY_RULE, proof=result.proof) is Status.UNSATISFIABLE


def _loop(step):
    step.parents = (*step.parents[:-1], step)


ALTERATIONS = {
    "rule": lambda step: setattr(
        step, "rule", "resolution" if step.rule != "resolution" else "paramodulation"
    ),
    "parent": lambda step: setattr(step, "parents", (*step.parents[:-1], 1)),
    "absent parent": lambda step: setattr(step, "parents", (*step.parents[:-1], 99)),
    "loop": _loop,
    "sign": lambda step: setattr(step, "literals", [one.complement() for one in step.literals]),
    "dropped literal": lambda step: setattr(step, "literals", step.literals[1:]),
    "generalised": lambda step: setattr(
        step, "literals", [Literal(sign, (*atom[:-1], "Z")) for sign, atom in step.literals]
    ),
}


@pytest.mark.parametrize("how", ALTERATIONS)
@pytest.mark.parametrize("number", range(4))
def test_a_derivation_with_one_step_altered_is_rejected(how, number):
    steps = derivation()
    ALTERATIONS[how](steps[number])
    with pytest.raises(InternalError, match="of the derivation"):
        prove(EVERY_RULE, engine=Says(Outcome.PROVED, steps[-1]))


def test_an_empty_clause_of_the_matrix_is_a_derivation_in_one_step():
    engine = Says(Outcome.PROVED, Derivation(Clause(()).literals, "factoring", [0]))
    assert prove("cnf(a, axiom, $false).", engine=engine).status is Status.UNSATISFIABLE


ONE_ELEMENT = "fof(one, axiom, ![X, Y]: X = Y). fof(goal, conjecture, q)."
TWO_OBJECTS = """fof(one, axiom, ! [X,Y] : (X = Y), file('f', one)).
cnf(s1, plain, X = Y, inference(clausify, [status(thm)], [one])).
cnf(s2, plain, "x" != "y", introduced(theory, [distinct_objects], [])).
cnf(s3, plain, "x" = "y", inference(instantiate, [status(thm)], [s1])).
cnf(s4, plain, $false, inference(resolution, [status(thm)], [s3, s2])).
"""


def test_a_proof_may_use_only_the_distinct_objects_of_its_problem():
    for mention in ("", 'fof(m, axiom, p("x")).', 'fof(m, unknown, p("x", "y")).'):
        with pytest.raises(rlcop.InvalidProof, match="not two distinct objects of the problem"):
            rlcop.check(text=ONE_ELEMENT + mention, proof=TWO_OBJECTS)
    assert rlcop.check(text=ONE_ELEMENT + 'fof(m, axiom, p("x", "y")).', proof=TWO_OBJECTS).proved


@pytest.mark.parametrize("problem", sorted((ROOT / "tests/kernel/stored").glob("*.p")), ids=lambda p: p.stem)
def test_a_proof_from_an_earlier_release_is_still_valid(problem):
    assert rlcop.check(problem, proof=problem.with_suffix(".tstp").read_text()) is Status.THEOREM


def test_a_negated_conjecture_has_one_parent():
    proof = prove("fof(a, axiom, p & q). fof(g, conjecture, p). fof(h, conjecture, q).").proof
    assert "inference(join_conjectures, [status(thm)], [g, h])" in proof
    assert "inference(negate_conjecture, [status(cth)], [s3])" in proof


def test_the_search_for_evidence_is_not_held_to_the_time_of_a_brief_slice():
    schedule = [{"search": Hasty(), "share": 1e-6}, {"engine": Says(Outcome.GAVE_UP), "share": 1e6}]
    config = {"schedule": schedule, "limits": {"time": 600, "inferences": None}}
    assert rlcop.prove(text=NON_THEOREMS[1], config=config).model is not None
