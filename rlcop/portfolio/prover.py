"""Tries each slice of a config on a problem, until the judge accepts an answer or the limits are spent."""

import threading
from collections.abc import Callable, Generator
from contextlib import closing, suppress
from functools import cached_property

import attrs

from rlcop.clausify.clausifier import TooManyClauses
from rlcop.config.load import load_config
from rlcop.config.schema import Config, Limits, SlicePlan
from rlcop.learning.model_folder import ModelStore
from rlcop.logic.status import ProblemError, Status
from rlcop.portfolio.allowance import Allowance, Turn
from rlcop.portfolio.assembly import Predictors, Strategy
from rlcop.portfolio.matrices import Case, Matrices, Prepared
from rlcop.portfolio.presentation import present
from rlcop.portfolio.result import Result, Written, cancelled
from rlcop.portfolio.rounds import rounds
from rlcop.portfolio.signals import Interrupted
from rlcop.portfolio.traits import Traits
from rlcop.portfolio.trials import EXHAUSTED, Trial, judge, search
from rlcop.reconstruction.verdicts import LEFT_OUT, KeptProof, Verdict
from rlcop.syntax.source import Source
from rlcop_core import FiniteModel, ProofTooLarge, Resources

Observer = Callable[[int, Trial], None]  # sees each slice's number and trial

# Opening slices with no more of a share, or of seconds, run in this process: they decide the easy problems.
BRIEF, BRIEF_SECONDS, BRIEF_INFERENCES = 0.01, 0.1, 2000

Take = Callable[[Turn], Result]


class Prover:
    def __init__(self, config: Config, model_store: ModelStore, written: Written = Written.ALL) -> None:
        """A proof is `written` only if someone will read it."""
        self.written = written
        self.config = config
        self.model_store = model_store
        self._strategies: dict[int, Strategy] = {}
        self._predictors: Predictors = {}

    def strategy(self, number: int) -> Strategy:
        """Made on first use: a problem that an early slice proves loads no model."""
        if number not in self._strategies:
            self._strategies[number] = Strategy(self.config.slice(number), self.model_store, self._predictors)
        return self._strategies[number]

    def slices_for(self, matrices: Matrices) -> dict[int, SlicePlan]:
        """The slices that suit a problem, by number."""
        traits = Traits(lambda: matrices.problem, self.model_store.symbols)
        return {
            number: slice_plan
            for number, slice_plan in enumerate(self.config.plan())
            if traits.suit(slice_plan.when)
        }

    def take(
        self,
        turn: Turn,
        matrices: Matrices,
        allowance: Allowance,
        observe: Observer | None = None,
        kept: KeptProof | None = None,
    ) -> Result:
        """One slice. A tableau that is no shorter than the `kept` proof is not written out."""
        spent = allowance.used.inferences
        result = self._search(turn, matrices, allowance, observe, kept)
        if result.reason != EXHAUSTED:
            return result
        if turn.inferences is not None:
            turn = turn._replace(inferences=turn.inferences - (allowance.used.inferences - spent))
        shown = self._countermodels._disprove(turn, matrices, allowance)
        return result if shown is None else shown

    @cached_property
    def _countermodels(self) -> "Prover":
        return Prover(load_config("schedules/countermodels"), self.model_store, self.written)

    def _disprove(self, turn: Turn, matrices: Matrices, allowance: Allowance) -> Result | None:
        """All the slices share this turn. A proof is not given: it would count for the exhausted search."""
        plan = self.config.plan()
        for number, slice_plan in enumerate(plan):
            part = slice_plan.share / sum([one.share for one in plan])
            inferences = None if turn.inferences is None else int(part * turn.inferences)
            own = Turn(number, inferences, part * turn.share, part * turn.seconds)
            result = self._search(own, matrices, allowance, None, None)
            if result.status.decided:
                return None if result.proved else result
        return None

    def _search(
        self,
        turn: Turn,
        matrices: Matrices,
        allowance: Allowance,
        observe: Observer | None,
        kept: KeptProof | None,
    ) -> Result:
        strategy = self.strategy(turn.number)
        if matrices.is_satisfiable(strategy.recipe):
            return Result(
                matrices.source.name, Status.GAVE_UP, reason=f"the clauses have a model, but {LEFT_OUT}"
            )
        case = Case(matrices, strategy.recipe)
        budget = allowance.for_search(turn, len(case.matrix.clauses))
        finding = search(strategy, case.matrix, budget, self.config.seed + allowance.attempt, allowance)
        verdict = judge(strategy, case, finding, budget, allowance.for_judging(), kept)
        # Under an inference limit, what a slice does must not depend on which others ran beside it.
        if (
            isinstance(finding.certificate, FiniteModel)
            and not (case.whole or case.opposite)
            and turn.inferences is None
        ):
            matrices.note_model(strategy.recipe)
        if observe:
            observe(turn.number, Trial(strategy, case, finding, verdict))
        return present(matrices.source.name, verdict, case, self.written)

    def prove(
        self,
        source: Source,
        known: dict[str, Prepared] | None = None,
        observe: Observer | None = None,
        kept: KeptProof | None = None,
        workers: int = 1,
        cancel: threading.Event | None = None,
        limits: Limits | None = None,
    ) -> Result:
        allowance = Allowance(limits or self.config.limits, source.waited, cancel)
        matrices = Matrices(source, allowance.for_reading(), {} if known is None else known)
        # A fork would lose what an observer notes, and inherit the locks that other threads hold.
        workers = 1 if observe or threading.active_count() > 1 else workers

        def take(turn: Turn) -> Result:
            try:
                return self.take(turn, matrices, allowance, observe, kept)
            except (TooManyClauses, MemoryError) as error:
                if turn.number == next(iter(slice_plans)):
                    raise
                # Another slice may do with fewer premises, or less memory.
                memory = Resources(memory_mb=self.config.limits.memory_mb).passed().reason
                return unanswered(
                    Status.RESOURCE_OUT, memory if isinstance(error, MemoryError) else str(error)
                )

        def unanswered(status: Status, reason: str) -> Result:
            return present(source.name, Verdict(status, reason), None)

        def finished(result: Result) -> Result:
            warnings = result.warnings or next((one.warnings for one in matrices.known.values()), ())
            if allowance.cancelled() and not result.status.decided:
                result = cancelled(source.name)
            elif not (result.proved or observe or allowance.expired()):
                warnings += matrices.doubts()
            return attrs.evolve(result, warnings=warnings, **allowance.used._asdict())

        try:
            if not (slice_plans := self.slices_for(matrices)):
                return unanswered(Status.GAVE_UP, "no slice of the schedule is for such a problem")
            unfinished = dict(slice_plans)
            result = _in_rounds(take, unfinished, allowance, workers, source.name)
            if result.status.decided and not (result.proved or result.model):
                result = self._with_model(result, take, unfinished, allowance)
        except ProblemError as error:
            result = unanswered(error.status, str(error))
            if error.status is Status.TIMEOUT and len(allowance.given) > 1:  # an earlier slice has searched
                result = unanswered(Status.TIMEOUT, "")
        except ProofTooLarge as error:
            result = unanswered(Status.RESOURCE_OUT, f"a proof was found, but cannot be checked: {error}")
        except Interrupted as stop:
            stop.result = finished(unanswered(stop.status, stop.reason))
            raise
        return finished(result)

    def _with_model(
        self, result: Result, take: Take, unfinished: dict[int, SlicePlan], allowance: Allowance
    ) -> Result:
        """A model shows best why it is no theorem, so an engine that finds them gets a brief first turn."""
        finders = [one for one in unfinished if self.config.slice(one).engine.finds_models]
        if not finders or finders[0] in allowance.given:
            return result
        turn = allowance.turn(finders[0], unfinished)
        if turn.inferences is None:
            turn = Turn(turn.number, None, 0, BRIEF_SECONDS)
        else:
            turn = turn._replace(inferences=min(turn.inferences, BRIEF_INFERENCES))
        with suppress(ProblemError):
            shown = take(turn)
            return result if shown.model is None else shown
        return result


def _in_rounds(
    take: Take, unfinished: dict[int, SlicePlan], allowance: Allowance, workers: int, name: str
) -> Result:
    """The first answer, or else why there is none. Slices that can do no more leave `unfinished`."""
    result = Result(name, Status.TIMEOUT)
    stopped: Result | None = None
    for waiting in rounds(unfinished, allowance):
        with closing(_in_turn(take, waiting, allowance, workers, name)) as results:
            for number, result in results:
                if result.status is not Status.TIMEOUT:
                    del unfinished[number]
                if result.status.decided:
                    return result
                stopped = result if result.status is Status.RESOURCE_OUT else stopped
    if result.status is not Status.TIMEOUT and allowance.expired():
        return Result(name, Status.TIMEOUT)
    return stopped if stopped is not None and result.status is Status.GAVE_UP else result


def _in_turn(
    take: Take, waiting: dict[int, SlicePlan], allowance: Allowance, workers: int, name: str
) -> Generator[tuple[int, Result], None, None]:
    while waiting:
        turn = allowance.turn(next(iter(waiting)), waiting)
        brief = turn.share <= BRIEF or allowance.seconds_for(turn) <= min(turn.seconds, BRIEF_SECONDS)
        if workers > 1 and len(waiting) > 1 and not brief:
            from rlcop.portfolio.parallel import run_in_parallel

            yield from run_in_parallel(take, waiting, allowance, workers, name)
            return
        del waiting[turn.number]
        yield turn.number, take(turn)
        if allowance.expired():
            return
