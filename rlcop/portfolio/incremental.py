"""Decides one problem after another, where each shares most of its premises with those before."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any

import attrs

from rlcop.clausify.cache import ClauseCache
from rlcop.clausify.clausifier import Clausified, clausify
from rlcop.config.schema import Limits
from rlcop.kernel import judge
from rlcop.kernel.lines import InvalidProof, Line, ancestry
from rlcop.kernel.memory import CheckedLines, CheckedModel
from rlcop.logic.problem import Problem
from rlcop.logic.sorts import TRUTH
from rlcop.logic.statements import Statement
from rlcop.logic.status import ProblemError
from rlcop.portfolio.assembly import Strategy
from rlcop.portfolio.budgets import ProblemBudget
from rlcop.portfolio.garbage import collector_paused
from rlcop.portfolio.matrices import Case, Matrices
from rlcop.portfolio.presentation import present
from rlcop.portfolio.prover import Prover
from rlcop.portfolio.result import Result
from rlcop.portfolio.traits import Traits
from rlcop.portfolio.trials import InternalError, run_search
from rlcop.reconstruction.instances import Known, read_instances
from rlcop.reconstruction.model_completion import completed
from rlcop.reconstruction.verdicts import Verdict
from rlcop.syntax.source import Source
from rlcop_core import Budget, Clause, FiniteModel, Instances, Matrix, ProofTooLarge, Structure
from rlcop_core.proof_search import extended

SHARE = 0.25  # of a limit, for the search that comes before the schedule
MOST_INFERENCES = 200_000  # for that search, if there is no limit
MODELS = 16
LONGEST_LEMMA = 4  # literals
MOST_LINES, MOST_GONE = 500_000, 2000  # checked lines, and premises that have gone, before it starts anew


class IncrementalProver:
    """It keeps each premise's clauses. For ground problems it also keeps models, a refutation and lemmas.

    All of that is only offered to the kernel, which confirms it for the problem at hand.
    """

    def __init__(self, prover: Prover) -> None:
        self.prover = prover
        self.strategies: dict[object, Strategy | None] = {}
        self.forget()

    def forget(self) -> None:
        self.cache = ClauseCache([])
        self.is_ground: dict[Statement, bool] = {}
        self.checked: CheckedLines | None = None
        self.models: list[CheckedModel] = []  # the latest to have served comes first
        self.refuted: Verdict | None = None
        self.lemmas: dict[Line, frozenset[Statement]] = {}  # each with the formulas that it rests on
        self.theory_lemmas: Known = {}

    def attempt(self, problem: Problem, total: ProblemBudget) -> Verdict | None:
        """None if it is for the schedule, which then finds the clauses in the problem's cache."""
        if problem.is_higher_order:
            return None
        self._turn_to(problem)
        stated = problem.premises + problem.conjectures
        if not all(map(self.is_ground.get, stated)) or (strategy := self._strategy(problem)) is None:
            return None
        try:
            with collector_paused():
                clock = total.for_judging()
                verdict = self._kept_refutation(problem, clock) or self._kept_model(problem, clock)
                return verdict or self._search(problem, strategy, total)
        except BaseException as error:
            self.checked = None  # a line may be halfway through its check
            if isinstance(error, ProblemError | ProofTooLarge):
                return None
            raise

    def prove(self, source: Source, total: ProblemBudget, otherwise: Callable[[Limits], Result]) -> Result:
        """The schedule, `otherwise`, gets what is left of the limits."""
        verdict = self.attempt(source.problem, total)
        if verdict is None:
            result = otherwise(total.left())
            return attrs.evolve(result, inferences=result.inferences + total.used.inferences)
        return attrs.evolve(self.presented(source, verdict, total), **total.used._asdict())

    def presented(self, source: Source, verdict: Verdict, total: ProblemBudget) -> Result:
        strategy = self._strategy(source.problem)
        assert strategy is not None
        case = Case(Matrices(source, total.for_judging(), {}), strategy.recipe)
        return present(source.name, verdict, case, self.prover.written)

    def _turn_to(self, problem: Problem) -> None:
        stated, signature = problem.premises + problem.conjectures, problem.signature
        is_full = len(self.is_ground) > 2 * len(stated) + MOST_GONE or len(self.checked or ()) > MOST_LINES
        if is_full or not self.cache.take(signature):
            self.forget()
            self.cache.take(signature)
        if self.checked is not None and not self.checked.admits(signature):
            self.checked, self.refuted, self.lemmas = None, None, {}
        problem.clause_cache = self.cache
        for one in stated:
            if one not in self.is_ground:
                is_of_truth = one.implicit and one.name == TRUTH  # it says that there are two values
                self.is_ground[one] = is_of_truth or not any(isinstance(cell, str) for cell in one.code)

    def _strategy(self, problem: Problem) -> Strategy | None:
        """That of the first slice for such a problem, unless it needs more than a plain search."""
        config, theories = self.prover.config, problem.theories()
        key = len(problem.premises).bit_length(), frozenset(theories)
        if key not in self.strategies:
            traits = Traits(lambda: problem, self.prover.model_store.symbols)
            self.strategies[key] = None
            for number in [at for at, plan in enumerate(config.plan()) if traits.suit(plan.when)][:1]:
                part = config.slice(number)
                has_lemmas = config.lemmas or config.proposers or part.proposers or part.clauses.inductions
                if not (has_lemmas or part.clauses.opposite):
                    self.strategies[key] = self.prover.strategy(number)
        return self.strategies[key]

    def _lines(self, problem: Problem, clock: Budget) -> CheckedLines:
        if self.checked is None:
            self.checked, self.lemmas, self.theory_lemmas = CheckedLines(problem, clock), {}, {}
        return self.checked

    def _kept_refutation(self, problem: Problem, clock: Budget) -> Verdict | None:
        if self.refuted is None or self.checked is None or problem.conjectures:
            return None
        lines = self.refuted.lines
        if not set(problem.premises).issuperset([one.content for one in lines if one.rule == "input"]):
            self.refuted = None
            return None
        return self.refuted._replace(status=judge.refutation(problem, lines, clock, earlier=self.checked)[0])

    def _kept_model(self, problem: Problem, clock: Budget) -> Verdict | None:
        for place, model in enumerate(self.models):
            with suppress(InvalidProof):
                verdict = _of_model(problem, model, clock)
                self.models.insert(0, self.models.pop(place))
                return verdict
        return None

    def _search(self, problem: Problem, strategy: Strategy, total: ProblemBudget) -> Verdict | None:
        made = clausify(problem, strategy.recipe.clauses, total.for_reading())
        lemmas = self._lemmas_for(problem, made.matrix)
        matrix = extended(made.matrix, [Clause(one.literals()) for one in lemmas]) if lemmas else made.matrix
        found = run_search(strategy, None, matrix, _budget(total), self.prover.config.seed, total)[1]
        certificate, clock = found.certificate, total.for_judging()
        if isinstance(certificate, Instances):
            try:
                return self._of_refutation(problem, made, matrix, lemmas, certificate, clock)
            except InvalidProof as error:
                whose = f"the certificate of {strategy.engine.label}"
                raise InternalError(f"INTERNAL ERROR: the judge rejected {whose}: {error}") from error
        with suppress(InvalidProof, ValueError):  # the schedule says what is wrong with it
            if isinstance(certificate, FiniteModel) and not problem.theories():
                from rlcop.reconstruction.finite_models import as_structure

                certificate = as_structure(problem, matrix, certificate, False, most_listed=0)
            if isinstance(certificate, Structure):
                model = CheckedModel(completed(problem, (), certificate), problem.signature, clock)
                verdict = _of_model(problem, model, clock)
                self.models = [model, *self.models[: MODELS - 1]]
                return verdict
        return None

    def _of_refutation(
        self,
        problem: Problem,
        made: Clausified,
        matrix: Matrix,
        lemmas: Sequence[Line],
        certificate: Instances,
        clock: Budget,
    ) -> Verdict:
        checked = self._lines(problem, clock)
        refutation = read_instances(matrix, certificate, clock, self.theory_lemmas)
        # A symbol must be new where it is defined, so no definition can wait for a later proof.
        definitions = {line.origin() for line in made.forms if line.origin().rule == "definition"}
        checked.check(problem, sorted(definitions, key=lambda line: line.serial), clock)
        lines = ancestry(refutation.conclude([*made.lines, *lemmas]))
        status, answers = judge.refutation(problem, lines, clock, earlier=checked)
        self._keep_lemmas(lines)
        self.refuted = Verdict(status, "", refutation, lines, answers)
        return self.refuted

    def _keep_lemmas(self, lines: Sequence[Line]) -> None:
        inputs = [line for line in lines if line.rule == "input"]
        masks = {line: 1 << place for place, line in enumerate(inputs)}
        sets: dict[int, frozenset[Statement]] = {}
        for line in lines:
            mask = masks.get(line, 0)
            for parent in line.parents:
                mask |= masks[parent]
            masks[line] = mask
            if line.rule == "resolution" and 0 < len(line.content) <= LONGEST_LEMMA:
                if mask not in sets:
                    sets[mask] = frozenset([one.content for at, one in enumerate(inputs) if mask >> at & 1])
                self.lemmas[line] = sets[mask]

    def _lemmas_for(self, problem: Problem, matrix: Matrix) -> list[Line]:
        """Those whose premises remain. One with an atom of its own would only add to the search."""
        if not self.lemmas or self.checked is None:
            return []
        premises = set(problem.premises)
        atoms = {atom for clause in matrix.clauses for _, atom in clause.literals}
        self.lemmas = {
            line: needed
            for line, needed in self.lemmas.items()
            if needed <= premises and atoms.issuperset([atom for _, atom in line.content])
        }
        return list(self.lemmas)


def _of_model(problem: Problem, model: CheckedModel, clock: Budget) -> Verdict:
    """It shows only what this problem has."""
    status, signature = judge.kept_model(problem, model, clock), problem.signature
    domains = {sort: one for sort, one in model.structure.domains.items() if sort in signature.sort_names}
    entries: list[Any] = [entry for entry in model.structure.entries if entry[0] in signature.symbols]
    goal = problem.conjectures[0].name if len(problem.conjectures) == 1 else ""
    return Verdict(status, model=Structure(domains, entries), false_goal=goal)


def _budget(total: ProblemBudget) -> Budget:
    """Under an inference limit, the time has no say in where the search stops."""
    inferences, seconds = total.limits.inferences, total.seconds_left()
    if inferences is not None:
        return Budget(int(SHARE * inferences), seconds, total.cancel)
    return Budget(MOST_INFERENCES, None if seconds is None else SHARE * seconds, total.cancel)
