"""Tries each slice of a config on a problem, until the judge accepts an answer or the limits are spent."""

from collections.abc import Callable
from contextlib import suppress

from rlcop.config.schema import Config, When
from rlcop.models import Shelf
from rlcop.proofs.judge import Verdict
from rlcop.proving.allowance import Allowance
from rlcop.proving.assembly import Strategy
from rlcop.proving.matrices import Case, Matrices, Prepared
from rlcop.proving.presenting import present
from rlcop.proving.result import Result
from rlcop.proving.signals import Interrupted
from rlcop.proving.trials import Trial, judge, search
from rlcop.tptp.source import Source
from rlcop.tptp.status import ProblemError, Status
from rlcop_core import ProofTooLarge

Observer = Callable[[int, Trial], None]  # sees each slice's number and trial


class Prover:
    def __init__(self, config: Config, shelf: Shelf) -> None:
        self.config = config
        self.shelf = shelf
        self._strategies: dict[int, Strategy] = {}

    def strategy(self, number: int) -> Strategy:
        """Made on first use: a problem that an early slice proves loads no model."""
        if number not in self._strategies:
            self._strategies[number] = Strategy(self.config.slice(number), self.shelf)
        return self._strategies[number]

    def prove(
        self,
        source: Source,
        known: dict[str, Prepared] | None = None,
        observe: Observer | None = None,
        steps_to_beat: int | None = None,
    ) -> Result:
        """The texts of a proof are written only if it has fewer steps than `steps_to_beat`."""
        allowance = Allowance(self.config.limits, source.waited)
        matrices = Matrices(source, allowance.for_reading(), {} if known is None else known)
        case = None
        verdict = Verdict(Status.GAVE_UP, "no slice of the schedule is for a problem of this size")

        def attempt(number: int, share: float) -> tuple[Case, Verdict]:
            strategy = self.strategy(number)
            case, budget = Case(matrices, strategy.recipe), allowance.for_search(share)
            finding = search(strategy, case.matrix, budget, self.config.seed, allowance)
            verdict = judge(strategy, case, finding, budget, allowance.for_judging(), steps_to_beat)
            if observe:
                observe(number, Trial(strategy, case, finding, verdict))
            return case, verdict

        try:
            plan = enumerate(self.config.plan())
            shares = {number: share for number, (share, when) in plan if _suits(when, matrices)}
            for number in list(shares):
                share = shares[number] / sum(shares.values())
                del shares[number]
                case, verdict = attempt(number, share)
                if verdict.status.decided:
                    break
                if allowance.expired():
                    verdict = verdict if verdict.status is Status.TIMEOUT else Verdict(Status.TIMEOUT)
                    break
            if verdict.status.decided and verdict.refutation is None and verdict.model is None:
                # A model shows why it is no theorem, so one engine that finds models gets its turn.
                for number in [one for one in shares if self.config.slice(one).engine.finds_models][:1]:
                    with suppress(ProblemError):
                        shown = attempt(number, shares[number] / sum(shares.values()))[1]
                        verdict = verdict if shown.model is None else shown
        except ProblemError as error:
            verdict = Verdict(error.status, str(error))
        except ProofTooLarge as error:
            verdict = Verdict(Status.RESOURCE_OUT, f"a proof was found, but cannot be checked: {error}")
        except Interrupted as stop:
            stop.result = present(source.name, Verdict(stop.status, stop.reason), case, allowance)
            raise
        return present(source.name, verdict, case, allowance)


def _suits(when: When, matrices: Matrices) -> bool:
    if when.above < 0 and when.up_to is None:
        return True  # without reading the problem
    count = len(matrices.problem.premises)
    return when.above < count and (when.up_to is None or count <= when.up_to)
