"""Refutation by ground instances.

By Herbrand's theorem, clauses are unsatisfiable if and only if some of their ground instances are. A
ground solver finds an assignment that satisfies the instances so far, and the engine looks for new ones
that it does not satisfy. Unlike a tableau, it never proves a fact twice, and it takes equality in one stride.
"""

from collections.abc import Iterator
from contextlib import suppress
from itertools import groupby
from math import exp
from operator import itemgetter
from typing import Any

from rlcop_core import (
    Actions,
    Budget,
    Decision,
    Engine,
    Finding,
    FiniteModel,
    Matrix,
    Outcome,
    ProofTooLarge,
    Role,
    Scorer,
    Slot,
)
from rlcop_plugins.engines.instantiation.choice import InstanceChoice
from rlcop_plugins.engines.instantiation.params import SEARCH_SPACE, InstantiationParams

WHOLE = -1  # the action that stands for a clause
LEAST_EFFORT = 0.05
DENSE = 50_000  # entries; a sorted model with more is given by the places that matter


class Instantiation(Engine):
    """Conflicting, triggered and enumerated instances, over clause learning with congruence closure."""

    slots = dict.fromkeys(["clause_scorer", "instance_scorer"], Slot("scorer", "none"))
    theories = ("arithmetic", "arrays", "datatypes")
    search_space = SEARCH_SPACE
    clause_scorer: Scorer
    instance_scorer: Scorer

    def __init__(self, params: InstantiationParams) -> None:
        self.params = params

    def solve(self, matrix: Matrix, budget: Budget, seed: int) -> Finding:
        from rlcop_plugins.engines.instantiation.search import GroundSearch  # an easy problem does without

        search, choice = GroundSearch(matrix, self.params, budget), InstanceChoice(matrix)
        scores = []
        for position in () if self.clause_scorer.indifferent else search.positions:
            if budget.expired():
                return Finding(Outcome.STOPPED)
            choice.turn_to(position)
            scores += self.clause_scorer.checked_ratings(choice, Actions([WHOLE]))
        efforts = [
            max(LEAST_EFFORT, min(2.0, self.params.clause_effort * exp(min(score, 9) / 2)))
            for score in scores
        ]
        bonuses = [self.params.clause_weight * score for score in scores]
        scorer = None if self.instance_scorer.indifferent else self.instance_scorer
        end = search.run(seed, choice, efforts, bonuses, scorer)
        if end == "refuted":
            certificate = search.certificate()
            used = tuple(sorted({position for position, _ in certificate.instances}))
            trajectory = (used, search.training_data(self.params.examples))
            return Finding(Outcome.PROVED, certificate, nodes=search.rounds, trajectory=trajectory)
        if end == "stopped":
            return Finding(Outcome.STOPPED, nodes=search.rounds)
        reason = "it has run out of instances"
        if end == "saturated" or matrix.theories:
            room = DENSE if matrix.declared else FiniteModel.MOST_ENTRIES
            with suppress(ProofTooLarge):
                model = (not matrix.theories and search.model(room)) or search.structure()
                return Finding(Outcome.EXHAUSTED, model, nodes=search.rounds)
            reason = "its model is too large to check"
        return Finding(Outcome.GAVE_UP, reason=reason, nodes=search.rounds)

    def replay(self, matrix: Matrix, trajectory: Any) -> Iterator[Decision]:
        """A decision for each clause with variables. A reward is 1 for what the proof uses."""
        used, instances = trajectory
        choice = InstanceChoice(matrix)
        by_clause = {key: list(some) for key, some in groupby(sorted(map(tuple, instances)), itemgetter(0))}
        for position, (literals, role, _) in enumerate(matrix.clauses):
            quantified = any(isinstance(cell, str) for _, atom in literals for cell in atom)
            if quantified and role in (Role.CONJECTURE, Role.AXIOM):
                choice.turn_to(position)
                rewards = {WHOLE: float(position in used)}
                for _, facts, reward in by_clause.get(position, ()):
                    rewards[choice.restore(bytes.fromhex(facts))] = reward
                yield Decision(choice, rewards, proof_length=len(used))
