"""Scorers that learn which clauses, and which of their instances, end up in proofs."""

from collections.abc import Sequence

from rlcop_core import Actions, Attempt, Example, Node, ProofState, Scorer
from rlcop_plugins.instantiation.scoring import predicted


class NoScores(Scorer):
    """Leaves the choice to the engine's own costs."""

    indifferent = True

    def scores(self, state: ProofState, actions: Actions) -> Sequence[float]:
        return [0.0] * len(actions)


class _Learned(Scorer):
    unguided = "none"
    of_instances: bool

    def scores(self, state: ProofState, actions: Actions) -> Sequence[float]:
        assert self.features is not None and self.predictor is not None
        return predicted(self.features, self.predictor, state, actions)

    def examples(self, node: Node, attempt: Attempt) -> list[Example]:
        return [
            Example(edge.reward, edge.action)
            for edge in node.edges
            if (edge.action >= 0) == self.of_instances
        ]


class LearnedClauses(_Learned):
    """A model's log-odds that a clause is in the proof."""

    of_instances = False


class LearnedInstances(_Learned):
    """A model's log-odds that an instance is in the proof."""

    of_instances = True
