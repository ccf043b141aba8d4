"""Replays an attempt's tree, and turns what each learned component asks for into features."""

import math
from array import array
from hashlib import blake2b

from rlcop.config.schema import Choice, Config, Learning
from rlcop.proving.assembly import create, create_features
from rlcop.proving.prover import Search
from rlcop_core import Example, FeatureExtractor, Node, ProofState, SparseVector
from rlcop_core.contracts import Guide, blame


class Lessons:
    """One problem's examples for one component. A node's features are kept once for all its actions.

    Vectors are packed as by SparseVector.to_bytes. `steps` is the length of the proof that an
    example's search found, or 0.
    """

    def __init__(self) -> None:
        self.states: list[bytes] = []
        self.actions: list[bytes] = []
        self.state_of = array("q")
        self.targets = array("f")
        self.weights = array("f")
        self.digests = array("Q")
        self.steps = array("q")


class Collector:
    def __init__(self, config: Config, role: str, component: Choice, learning: Learning) -> None:
        self.guide: Guide = create(config, role, component)
        self.features: FeatureExtractor = create_features(config, learning.features)
        self.vector = SparseVector()

    def collect(self, search: Search, node: Node, lessons: Lessons) -> None:
        """The search's state stands at the node."""
        examples = self._examples(search, node)
        if not examples:
            return
        self.vector.clear()
        self.features.state_features(search.state, self.vector)
        lessons.states.append(self.vector.to_bytes())
        of_state = blake2b(lessons.states[-1] + b"|", digest_size=8)
        for target, action, weight in examples:
            lessons.actions.append(b"" if action is None else self._action(search.state, action))
            digest = of_state.copy()
            digest.update(lessons.actions[-1])
            lessons.digests.append(int.from_bytes(digest.digest(), "little"))
            lessons.state_of.append(len(lessons.states) - 1)
            lessons.targets.append(target)
            lessons.weights.append(weight)
            lessons.steps.append(len(search.attempt.actions))

    def _examples(self, search: Search, node: Node) -> list[Example]:
        try:
            examples = list(self.guide.examples(node, search.attempt))
            sound = all(math.isfinite(target) and 0 <= weight < math.inf for target, _, weight in examples)
        except Exception as error:
            raise blame(self.guide.label, error) from error
        if not sound:
            raise blame(self.guide.label, "gave an example whose target or weight is not a finite number")
        return examples

    def _action(self, state: ProofState, action: int) -> bytes:
        self.vector.clear()
        self.features.action_features(state, action, self.vector)
        return self.vector.to_bytes()


def collect(search: Search, collectors: list[Collector], lessons: list[Lessons]) -> None:
    if not collectors:
        return
    state, attempt = search.state, search.attempt
    state.restart(attempt.stage, attempt.bound)
    for node in attempt.tree:
        if node.action is not None:
            state.undo(node.steps - 1)
            state.apply(node.action)
        for collector, into in zip(collectors, lessons, strict=True):
            collector.collect(search, node, into)
