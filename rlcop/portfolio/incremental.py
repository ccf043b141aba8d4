"""Decides one problem after another, where each shares most of its premises with those before."""

from collections.abc import Sequence
from contextlib import suppress
from functools import cache

import attrs

from rlcop.clausify.cache import ClauseCache
from rlcop.clausify.clausifier import Clausified, clausify
from rlcop.kernel import judge
from rlcop.kernel.lines import InvalidProof, Line, ancestry
from rlcop.kernel.memory import CheckedLines, CheckedModel
from rlcop.logic.clock import UNTIMED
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
from rlcop_core import Budget, Clause, FiniteModel, Instances, Matrix, ProofTooLarge, Resources, Structure
from rlcop_core.logic import Declared
from rlcop_core.proof_search import extended

SHARE = 0.25  # of a limit, for the search that comes before the schedule
MOST_INFERENCES = 200_000  # for that search, if there is no limit
MODELS = 16
LONGEST_LEMMA = 4  # literals
# It starts anew once it holds more checked lines than this, or more forms for each premise and beyond those.
MOST_LINES, FORMS, SPARE_FORMS = 500_000, 8, 5000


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
        self.is_ground = cache(_is_ground)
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
        is_ground = all(map(self.is_ground, problem.conjectures + problem.premises))
        if not is_ground or (strategy := self._strategy(problem)) is None:
            return None
        try:
            with collector_paused():
                clock = total.for_judging()
                if verdict := self._kept_refutation(problem, clock) or self._kept_model(problem, clock):
                    return verdict
                with Resources(memory_mb=total.limits.memory_mb).enforced():
                    return self._search(problem, strategy, total)
        except BaseException as error:
            self.forget()  # a line may be halfway through its check
            if isinstance(error, ProblemError | ProofTooLarge | MemoryError):
                return None
            raise

    def presented(self, source: Source, verdict: Verdict, total: ProblemBudget) -> Result:
        strategy = None if source.problem is None else self._strategy(source.problem)
        assert strategy is not None
        case = Case(Matrices(source, UNTIMED, {}), strategy.recipe)
        return attrs.evolve(present(source.name, verdict, case, self.prover.written), **total.used._asdict())

    def _turn_to(self, problem: Problem) -> None:
        signature, kept = problem.signature, len(self.cache.forms) + self.is_ground.cache_info().currsize
        is_full = kept > FORMS * len(problem.premises) + SPARE_FORMS or len(self.checked or ()) > MOST_LINES
        if is_full or not self.cache.take(signature):
            self.forget()
            self.cache.take(signature)
        if self.checked is not None and not self.checked.admits(signature):
            self.checked = None
        problem.clause_cache = self.cache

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
            self.checked = CheckedLines(problem, clock)
            self.refuted, self.lemmas, self.theory_lemmas = None, {}, {}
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
            if not model.failed.isdisjoint(problem.premises):
                continue
            with suppress(InvalidProof):
                verdict = _of_model(problem, model, clock)
                self.models.insert(0, self.models.pop(place))
                return verdict
        return None

    def _search(self, problem: Problem, strategy: Strategy, total: ProblemBudget) -> Verdict | None:
        # Ground clauses need no triggers. With them no clause is kept, so a name would be defined twice.
        made = clausify(problem, attrs.evolve(strategy.recipe.clauses, triggers=False), total.for_reading())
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


def _is_ground(statement: Statement) -> bool:
    """The axiom that there are two truth values counts too."""
    is_of_truth = statement.implicit and statement.name == TRUTH
    return is_of_truth or not statement.has_variables()


def _of_model(problem: Problem, model: CheckedModel, clock: Budget) -> Verdict:
    """It shows only what this problem has."""
    status, signature = judge.kept_model(problem, model, clock), problem.signature
    domains = {sort: one for sort, one in model.structure.domains.items() if sort in signature.sort_names}
    entries = [entry for entry in model.structure.entries if entry[0] in signature.symbols]
    if not all(isinstance(entry[0], Declared) for entry in entries):  # a function may be a predicate by now
        functions, predicates = map(set, problem.vocabulary)
        entries = [one for one in entries if one[0] in (predicates if type(one[2]) is bool else functions)]
    goal = problem.conjectures[0].name if len(problem.conjectures) == 1 else ""
    return Verdict(status, model=Structure(domains, entries), false_goal=goal)


def _budget(total: ProblemBudget) -> Budget:
    """Under an inference limit, the time has no say in where the search stops."""
    inferences, seconds = total.limits.inferences, total.seconds_left()
    if inferences is not None:
        return Budget(int(SHARE * inferences), seconds, total.cancel)
    return Budget(MOST_INFERENCES, None if seconds is None else SHARE * seconds, total.cancel)
