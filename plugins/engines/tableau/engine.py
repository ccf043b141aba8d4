"""The first engine: a search drives the state of a calculus until its tableau closes."""

import time
from collections.abc import Iterator
from typing import Any, ClassVar

from rlcop_core import (
    Attempt,
    Budget,
    Calculus,
    Decision,
    Edge,
    Engine,
    Evaluator,
    Finding,
    Matrix,
    Node,
    Outcome,
    Policy,
    ProofState,
    Search,
    Slot,
    blame,
)


class TableauEngine(Engine):
    """The config's calculus under its search, guided by its policy and evaluator."""

    slots: ClassVar = {
        "calculus": Slot("calculus", "connection"),
        "search": Slot("search", "uct"),
        "policy": Slot("policy", "uniform"),
        "evaluator": Slot("evaluator", "goal-count"),
    }
    calculus: Calculus
    search: Search
    policy: Policy
    evaluator: Evaluator

    def solve(self, matrix: Matrix, budget: Budget, seed: int) -> Finding:
        state = None
        try:
            state = self.calculus.start(matrix)
            began = time.thread_time()
            attempt = self.search.search(state, self.policy, self.evaluator, budget, seed)
            seconds = time.thread_time() - began
            if not isinstance(attempt, Attempt) or (attempt.outcome is Outcome.PROVED and not state.closed):
                raise blame(self.search.label, "must return an Attempt, and leave a proved state closed")
            outcome = attempt.outcome
            if outcome is Outcome.EXHAUSTED and (state.bounded or state.incomplete):
                outcome = Outcome.GAVE_UP
            return Finding(
                outcome,
                tuple(state.tableau()) if outcome is Outcome.PROVED else None,
                reason="nothing is left to try, but a cut or a limit dropped some steps",
                nodes=attempt.nodes,
                trajectory=(outcome.value, *attempt[1:]),
                cpu_seconds=seconds,
            )
        except Exception as error:
            raise blame(self._culprit(error, state), error) from error

    def replay(self, matrix: Matrix, trajectory: Any) -> Iterator[Decision]:
        outcome, actions, count, stage, bound, nodes = trajectory
        if not nodes:
            return
        tree = tuple(
            Node(steps, action, tuple(map(Edge._make, edges)), *more) for steps, action, edges, *more in nodes
        )
        attempt = Attempt(Outcome(outcome), tuple(actions), count, stage, bound, tree)
        state = self.calculus.start(matrix)
        state.restart(stage, bound)
        for node in tree:
            if node.action is not None:
                state.undo(node.steps - 1)
                state.apply(node.action)
            yield Decision.at_node(state, node, attempt)

    def _culprit(self, error: Exception, state: ProofState | None) -> str:
        """Guides name themselves as they fail. What is left is the calculus, or else the search."""
        import traceback

        compiled = f"{type(state).__module__}.{type(state).__qualname__}."
        in_state = state is None or any(
            frame.f_locals.get("self") is state or frame.f_code.co_name.startswith(compiled)
            for frame, _ in traceback.walk_tb(error.__traceback__)
        )
        return f"{self.calculus.label}, called by {self.search.label}," if in_state else self.search.label
