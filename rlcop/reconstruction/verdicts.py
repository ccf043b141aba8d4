"""Brings an engine's certificate before the judge."""

from collections.abc import Callable, Collection, Sequence
from typing import Any, NamedTuple, Protocol

from rlcop.kernel import judge
from rlcop.kernel.lines import Inconclusive, InvalidProof, Line, ancestry, require
from rlcop.logic.clock import Clock
from rlcop.logic.problem import Problem
from rlcop.logic.status import ProblemError, Status
from rlcop.reconstruction.instances import read_instances
from rlcop.reconstruction.refutation import Refutation
from rlcop_core import DefinedStructure, Derivation, FiniteModel, Instances, Matrix, Saturation, Structure

LEFT_OUT = "some premises were left out"
SAMPLES = (10, 100)  # premises at each end of a problem; a few most often show that a model fails

ProveClaim = Callable[[Problem], Sequence[Line] | None]


class Case(Protocol):
    """A matrix and its problem. It is `whole` if it has the clauses of every formula."""

    matrix: Matrix
    typed: bool
    whole: bool

    def origin(self, clock: Clock) -> tuple[Problem, Sequence[Line]]:
        """The problem, and how each clause was derived from it."""

    def forms(self, clock: Clock) -> Sequence[Line]:
        """The last form of each formula, before its clauses."""


class Verdict(NamedTuple):
    """`lines` are there if a refutation was checked from the formulas of the `problem` on."""

    status: Status
    reason: str = ""
    refutation: Refutation | None = None
    lines: Sequence[Line] = ()
    answers: judge.Answers = ()
    problem: Problem | None = None  # that the lines or the model are for
    model: Structure | None = None
    false_goal: str = ""
    claims: Sequence[tuple[Problem, Sequence[Line]]] = ()  # of the model, each with its refutation
    candidate: Structure | None = None  # a model that the kernel could not confirm
    saturated: bool = False  # then the lines are those of a saturated set
    hopeless: bool = False  # the problem has a model as rlcop reads it, without a theory that it lacks


class KeptProof(NamedTuple):
    """A proof of the same problem that the kernel has accepted."""

    steps: int
    status: Status


def of_refutation(case: Case, certificate: Any, clock: Clock, kept: KeptProof | None) -> Verdict:
    """Raises InvalidProof. A tableau that is no shorter than the kept proof is only replayed."""
    refutation = _read(case, certificate, clock)
    if kept and refutation.tableau and not case.typed and refutation.steps >= kept.steps:
        return Verdict(kept.status, "", refutation)
    problem, clause_lines = case.origin(clock)
    lines = ancestry(refutation.conclude(clause_lines))
    if problem.is_claim:
        return Verdict(Status.GAVE_UP, lines=lines)
    status, answers = judge.refutation(problem, lines, clock)
    return Verdict(status, "", refutation, lines, answers, problem)


def of_opposite(case: Case, certificate: Any, clock: Clock) -> Verdict:
    """For the clauses of the problem's opposite. A model of those shows nothing."""
    if not isinstance(certificate, tuple | Instances | Derivation):
        return Verdict(Status.GAVE_UP, "the opposite of the problem has no proof")
    problem, clause_lines = case.origin(clock)
    lines = ancestry(_read(case, certificate, clock).conclude(clause_lines))
    try:
        status = judge.refutation(problem, lines, clock, of_opposite=True)[0]
    except Inconclusive as doubt:
        return Verdict(Status.GAVE_UP, str(doubt))
    return Verdict(status, lines=lines, problem=problem.opposite)


def _read(case: Case, certificate: Any, clock: Clock) -> Refutation:
    if isinstance(certificate, tuple):
        from rlcop.reconstruction.tableaux import check_tableau  # what few proofs need loads late

        return check_tableau(case.matrix, certificate, clock)
    if isinstance(certificate, Instances):
        return read_instances(case.matrix, certificate, clock)
    require(isinstance(certificate, Derivation), f"{type(certificate).__name__} is no kind of certificate")
    require(not certificate.literals, "the derivation does not end in the empty clause")
    from rlcop.reconstruction.derivations import check_derivation

    return check_derivation(case.matrix, certificate, clock)


def of_model(
    case: Case, found: FiniteModel | Structure, theories: Collection[str], clock: Clock, prove: ProveClaim
) -> Verdict:
    """A Structure that fails is no fault of the engine: only the kernel can tell if its products fit."""
    from rlcop.reconstruction.model_completion import completed

    problem, lines = case.origin(clock)
    if reason := unsupported(problem.theories(), theories):
        return Verdict(Status.GAVE_UP, reason)
    is_sure = isinstance(found, FiniteModel) and not problem.theories()
    lead = "the clauses have a model" if is_sure else "the search found a candidate for a model"
    structure = _from_tables(case, problem, found, clock) if isinstance(found, FiniteModel) else found
    if structure is None:
        return Verdict(Status.GAVE_UP, f"{lead}, but {LEFT_OUT}")
    model = completed(problem, () if is_sure else lines, structure)
    if isinstance(model, DefinedStructure):
        from rlcop.reconstruction.defined_models import defined_model

        model = defined_model(problem, case.matrix, lines, model, clock)
    claims: list[tuple[Problem, Sequence[Line]]] = []

    def refute(claim: Problem) -> Sequence[Line] | None:
        if refutation := prove(claim):
            claims.append((claim, refutation))
        return refutation

    try:
        status, goal = judge.model(problem, model, clock, refute)
    except judge.Unsupported as doubt:
        return Verdict(Status.GAVE_UP, str(doubt), candidate=model, hopeless=True)
    except InvalidProof as error:
        if is_sure and case.whole and not isinstance(error, Inconclusive):
            raise
        reason = f"{lead}, but {error if case.whole else LEFT_OUT}"
        return Verdict(Status.GAVE_UP, reason, candidate=None if is_sure else model)
    return Verdict(status, problem=problem, model=model, false_goal=goal, claims=claims)


def as_candidate(case: Case, found: Any, clock: Clock) -> Structure:
    """For a structure that the judge is not asked about."""
    from rlcop.reconstruction.model_completion import completed

    return completed(*case.origin(clock), found)


def _from_tables(case: Case, problem: Problem, found: FiniteModel, clock: Clock) -> Structure | None:
    """For a model of only some premises, the other predicates get a truth value that suits a sample."""
    from rlcop.reconstruction.finite_models import as_structure

    if case.whole or problem.theories():
        return as_structure(problem, case.matrix, found, False)
    samples = []
    for size in sorted({min(size, len(problem.premises)) for size in SAMPLES}):
        ends = problem.premises[:size] + problem.premises[-size:]
        samples.append(Problem(problem.name, [one for one in ends if not one.distinct()], problem.signature))
    for truth in (False, True):
        try:
            for sample in samples:
                judge.model(sample, as_structure(sample, case.matrix, found, truth, most_listed=0), clock)
        except InvalidProof:
            continue
        return as_structure(problem, case.matrix, found, truth)
    return None


def unsupported(needed: set[str], supported: Collection[str]) -> str:
    """An engine that takes a theory's symbols for plain ones may find a proof, but never a non-theorem."""
    missing = " or ".join(sorted(needed - set(supported)))
    return missing and f"the engine found no proof, but does not support {missing}"


def of_saturation(case: Case, found: Saturation, clock: Clock) -> Verdict:
    """One that fails is no fault of the engine, which may simplify more than the kernel follows."""
    from rlcop.reconstruction.saturations import saturation_lines

    if not case.whole:
        return Verdict(Status.GAVE_UP, f"the clauses are saturated, but {LEFT_OUT}")
    problem = case.origin(clock)[0]
    if reason := unsupported(problem.theories(), ()):
        return Verdict(Status.GAVE_UP, reason)
    try:
        lines = saturation_lines(problem, case.forms(clock), found)
        return Verdict(judge.saturation(problem, lines, clock), lines=lines, problem=problem, saturated=True)
    except (InvalidProof, ProblemError) as error:
        why = "the time ran out before the judge had confirmed that" if clock.expired() else error
        return Verdict(Status.GAVE_UP, f"the clauses seem saturated, but {why}")
