"""Tries each slice of a config on a problem, until the judge accepts an answer or the limits are spent."""

from collections.abc import Callable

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
        self.slices = config.slices()
        self.shelf = shelf
        self._strategies: dict[int, Strategy] = {}

    def strategy(self, number: int) -> Strategy:
        """Made on first use: a problem that an early slice proves loads no model."""
        if number not in self._strategies:
            self._strategies[number] = Strategy(self.slices[number], self.shelf)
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
        case, verdict = (
            None,
            Verdict(Status.GAVE_UP, "no slice of the schedule is for a problem of this size"),
        )
        try:
            shares = {
                number: part.share for number, part in enumerate(self.slices) if _suits(part.when, matrices)
            }
            for number in list(shares):
                strategy = self.strategy(number)
                case = Case(matrices, strategy.recipe)
                budget = allowance.for_search(shares[number] / sum(shares.values()))
                del shares[number]
                finding = search(strategy, case.matrix, budget, self.config.seed, allowance)
                verdict = judge(strategy, case, finding, budget, allowance.for_judging(), steps_to_beat)
                if observe:
                    observe(number, Trial(strategy, case, finding, verdict))
                if verdict.status.decided:
                    break
                if allowance.expired():
                    verdict = verdict if verdict.status is Status.TIMEOUT else Verdict(Status.TIMEOUT)
                    break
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
