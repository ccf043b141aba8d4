"""Refutation by saturation: clauses are combined, and simplify each other, until one is empty.

Equality is built in. An ordering on terms says which way an equation is used and which literals take part,
so most inferences are never made. It suits algebra, and proofs that need general lemmas.
"""

from collections.abc import Generator, Iterator
from typing import Any

from rlcop_core import (
    Budget,
    Choice,
    Decision,
    Engine,
    Finding,
    Matrix,
    Outcome,
    Saturation,
    Scorer,
    Slot,
    Symbol,
    equality_of,
)
from rlcop_plugins.engines.superposition.params import FOR_EQUATIONS, SEARCH_SPACE, SuperpositionParams


class Superposition(Engine):
    """A given-clause loop over ordered resolution and superposition."""

    slots = {"given_scorer": Slot("scorer", "none")}  # noqa: RUF012 (never changed)
    search_space = SEARCH_SPACE
    given_scorer: Scorer

    def __init__(self, params: SuperpositionParams) -> None:
        self.params = params

    def solve(self, matrix: Matrix, budget: Budget, seed: int) -> Finding:
        inputs, table, search = self._prepare(matrix, budget, seed)
        doubts = {
            "some clauses were left out": not inputs.whole,
            "its strategy is not complete": self.params.any_sign
            or (self.params.only_support and inputs.has_goal),
            "definitions were unfolded, or the goal's parts named": inputs.definitions or inputs.names,
            "it does not support theories": matrix.theories,
        }
        end = search.run(
            not any(doubts.values()), None if self.given_scorer.indifferent else self.given_scorer
        )
        if end == "refuted":
            return Finding(
                Outcome.PROVED, search.derivation(), nodes=search.given, trajectory=search.training_data
            )
        if end == "stopped":
            return Finding(Outcome.STOPPED, nodes=search.given)
        doubts["a clause was dropped for its weight"] = not search.complete
        if reasons := [reason for reason, applies in doubts.items() if applies]:
            return Finding(
                Outcome.GAVE_UP, reason=f"no clause is left to try, but {reasons[0]}", nodes=search.given
            )
        ranked = sorted(table, key=lambda key: table[key].rank)
        symbols = [(*key, table[key].weight, table[key].level) for key in ranked]
        found = Saturation(search.active() + inputs.pure_units(), symbols, self.params.order == "paths")
        return Finding(Outcome.EXHAUSTED, found, nodes=search.given)

    def choices(
        self, matrix: Matrix, budget: Budget, seed: int, most: int
    ) -> Generator[Choice, int, Finding]:
        """The queues offer their first clauses, and whoever sends an action picks the one to give."""
        search = self._prepare(matrix, budget, seed)[2]
        end = search.give(None, most)
        while end == "going on":
            end = search.give((yield search.choice()), most)
        if end == "refuted":
            return Finding(Outcome.PROVED, search.derivation(), nodes=search.given)
        return Finding(Outcome.STOPPED if end == "stopped" else Outcome.GAVE_UP, nodes=search.given)

    def _prepare(self, matrix: Matrix, budget: Budget, seed: int) -> tuple[Any, Any, Any]:
        from rlcop_plugins.engines.superposition.inputs import Inputs  # an easy problem does without
        from rlcop_plugins.engines.superposition.precedence import symbol_table
        from rlcop_plugins.engines.superposition.search import Search

        inputs = Inputs(matrix, self.params, seed)
        table = symbol_table(matrix, inputs, self.params, seed)
        return inputs, table, Search(matrix, inputs, table, self.params, budget)

    def replay(self, matrix: Matrix, trajectory: Any) -> Iterator[Decision]:
        """One decision, whose candidates are clauses. The reward is 1 for those that the proof uses."""
        from rlcop_plugins.engines.superposition.choice import ClauseChoice

        named, sorts, rows = trajectory
        symbols = [matrix.declared.get(symbol := Symbol(*one), symbol) for one in named]
        choice = ClauseChoice(matrix, symbols, list(map(equality_of, sorts)))
        rewards = {choice.restore(*clause): reward for *clause, reward in rows}
        yield Decision(choice, rewards, proof_length=sum(reward > 0 for reward in rewards.values()))


class Completion(Superposition):
    """Superposition, set for the clauses that are single equations. It ignores the others."""

    def __init__(self) -> None:
        super().__init__(SuperpositionParams(**FOR_EQUATIONS))
