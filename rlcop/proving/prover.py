"""Tries each slice of a config on a problem, and checks any proof before it counts."""

import os
import time
from collections.abc import Callable
from typing import NamedTuple

import attrs

from rlcop.config.schema import Config
from rlcop.models import Shelf
from rlcop.proofs.checker import check_refutation, proved_status
from rlcop.proofs.outline import outline, walk
from rlcop.proofs.replay import Goal, InvalidProof, replay
from rlcop.proofs.tstp import format_refutation, refutation
from rlcop.proving.assembly import Strategy
from rlcop.proving.blame import culprit
from rlcop.proving.garbage import collector_paused
from rlcop.proving.matrices import Matrices, Prepared
from rlcop.proving.result import Result
from rlcop.proving.signals import Interrupted
from rlcop.tptp.parser import GOAL_ROLES
from rlcop.tptp.source import Source
from rlcop.tptp.status import ProblemError, Status
from rlcop_core import Attempt, Budget, Matrix, Outcome, ProofState, ProofTooLarge, RlcopError, Role
from rlcop_core.contracts import blame


class InternalError(RlcopError):
    """The checker rejected a proof. That is a bug in a calculus or in rlcop, and stops everything."""


class Search(NamedTuple):
    """One finished search. `root` is its checked tableau, if it found one."""

    matrix: Matrix
    state: ProofState
    attempt: Attempt
    root: Goal | None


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
        observe: Callable[[Search], None] | None = None,
        steps_to_beat: int | None = None,
    ) -> Result:
        """The texts of a proof are written only if it has fewer steps than `steps_to_beat`."""
        run = _Run(self, source, {} if known is None else known, observe, steps_to_beat)
        try:
            run.go()
        except ProblemError as error:
            run.conclude(error.status, str(error))
        except ProofTooLarge as error:
            run.conclude(Status.RESOURCE_OUT, f"a proof was found, but cannot be checked: {error}")
        except Interrupted as stop:
            run.conclude(stop.status, stop.reason)
            stop.result = run.result
            raise
        return run.result


class _Run:
    """One problem on its way through the slices."""

    def __init__(
        self,
        prover: Prover,
        source: Source,
        known: dict[str, Prepared],
        observe: Callable[[Search], None] | None,
        steps_to_beat: int | None,
    ) -> None:
        self.prover = prover
        self.limits = prover.config.limits
        self.began = time.monotonic()
        self.matrices = Matrices(source, Budget(seconds=self.limits.time), known)
        self.observe = observe
        self.steps_to_beat = steps_to_beat
        self.result = Result(source.name, Status.GAVE_UP)

    def conclude(self, status: Status, reason: str = "") -> None:
        self.result = attrs.evolve(self.result, status=status, reason=reason)

    def go(self) -> None:
        slices = self.prover.slices
        for number, part in enumerate(slices):
            strategy = self.prover.strategy(number)
            prepared = self.matrices.prepared(strategy.recipe)
            self.result = attrs.evolve(self.result, warnings=prepared.warnings)
            # A share is of what is left, so what one slice does not use goes to the later ones.
            budget = self.budget(part.share / sum(later.share for later in slices[number:]))
            search = self.search(strategy, prepared.matrix, budget)
            outcome = search.attempt.outcome
            if search.root is not None:
                self.proved(strategy, prepared, search.root)
            elif outcome is Outcome.EXHAUSTED and not prepared.caveat:
                self.conclude(Status.COUNTER_SATISFIABLE if prepared.has_conjecture else Status.SATISFIABLE)
            elif outcome is Outcome.STOPPED:
                self.conclude(Status.TIMEOUT if budget.timed_out else Status.RESOURCE_OUT)
            else:
                why = (
                    prepared.caveat if outcome is Outcome.EXHAUSTED else "a cut or a limit dropped some steps"
                )
                self.conclude(Status.GAVE_UP, f"nothing is left to try, but {why}")
            if self.observe is not None:
                self.observe(search)
            if self.result.status.decided:
                return
            if self.limits.time is not None and time.monotonic() - self.began >= self.limits.time:
                return self.conclude(Status.TIMEOUT)

    def budget(self, share: float) -> Budget:
        inferences, seconds = self.limits.inferences, self.limits.time
        return Budget(
            None
            if inferences is None
            else min(left := inferences - self.result.inferences, int(share * left)),
            None if seconds is None else share * (self.began + seconds - time.monotonic()),
        )

    def search(self, strategy: Strategy, matrix: Matrix, budget: Budget) -> Search:
        state = None
        nodes = 0
        start = time.thread_time()
        try:
            state = strategy.calculus.start(matrix)
            start = time.thread_time()
            for predictor in strategy.predictors:
                predictor.reset()
            attempt = strategy.search.search(
                state, strategy.policy, strategy.evaluator, budget, self.prover.config.seed
            )
            if not isinstance(attempt, Attempt) or (attempt.outcome is Outcome.PROVED and not state.closed):
                raise blame(strategy.search.label, "must return an Attempt, and leave a proved state closed")
            if attempt.outcome is Outcome.EXHAUSTED and (state.bounded or state.incomplete):
                attempt = attempt._replace(outcome=Outcome.GAVE_UP)
            nodes = attempt.nodes
            end = time.thread_time()
            tableau = state.tableau() if attempt.outcome is Outcome.PROVED else None
        except BaseException as error:
            self.count(budget, nodes, time.thread_time() - start)
            if isinstance(error, Exception):
                raise culprit(error, strategy.search, strategy.calculus, state) from error
            raise
        self.count(budget, nodes, end - start)
        try:
            return Search(matrix, state, attempt, None if tableau is None else replay(matrix, tableau))
        except (InvalidProof, TypeError, AttributeError) as error:
            raise self.rejection(f"a tableau from {strategy.calculus.label}", error) from error

    def count(self, budget: Budget, nodes: int, seconds: float) -> None:
        self.result = attrs.evolve(
            self.result,
            inferences=self.result.inferences + budget.inferences,
            nodes=self.result.nodes + nodes,
            cpu_seconds=self.result.cpu_seconds + seconds,
        )

    @collector_paused()
    def proved(self, strategy: Strategy, prepared: Prepared, root: Goal) -> None:
        steps = [goal.step for goal, _ in walk(root) if goal.step]
        used = [prepared.matrix.clauses[step.clause] for step in steps if step.clause >= 0]
        status = proved_status(
            prepared.has_conjecture, any(clause.role is Role.CONJECTURE for clause in used)
        )
        proof = tableau = None
        axioms: tuple[str, ...] = ()
        if self.steps_to_beat is None or len(steps) < self.steps_to_beat:
            lines = refutation(root, self.matrices.derivation(strategy.recipe).lines)
            proof = format_refutation(lines, os.path.basename(self.matrices.source.path))
            tableau = outline(root, prepared.matrix)
            try:
                status = check_refutation(self.matrices.problem, proof, "the proof")
            except RlcopError as error:
                raise self.rejection("a refutation", error) from error
            goals = GOAL_ROLES | {"negated_conjecture"}
            axioms = tuple(dict.fromkeys(line.name for line in lines if line.name and line.role not in goals))
        self.result = attrs.evolve(
            self.result,
            status=status,
            reason="",
            steps=len(steps),
            axioms=axioms,
            proof=proof,
            tableau=tableau,
        )

    def rejection(self, what: str, error: Exception) -> InternalError:
        return InternalError(
            f"INTERNAL ERROR: the checker rejected {what} for {self.result.problem}: {error}"
        )
