"""The instantiation engine, with its scorers and features."""

from rlcop_core import Decision, Example, Register, hookimpl
from rlcop_plugins.engines.instantiation.engine import Instantiation
from rlcop_plugins.engines.instantiation.features import ClauseFacts, ClauseSymbols, InstanceFacts
from rlcop_plugins.engines.instantiation.params import InstantiationParams
from rlcop_plugins.guidance.scorers import Learned


class LearnedClauses(Learned):
    """A model's log-odds that a clause is in the proof."""

    def examples_from(self, decision: Decision) -> list[Example]:
        return [Example(reward, action) for action, reward in decision.rewards.items() if action < 0]


class LearnedInstances(Learned):
    """A model's log-odds that an instance is in the proof."""

    def examples_from(self, decision: Decision) -> list[Example]:
        return [Example(reward, action) for action, reward in decision.rewards.items() if action >= 0]


@hookimpl
def register_engines(register: Register) -> None:
    register("instantiation", Instantiation, InstantiationParams)


@hookimpl
def register_scorers(register: Register) -> None:
    register("learned-clauses", LearnedClauses)
    register("learned-instances", LearnedInstances)


@hookimpl
def register_features(register: Register) -> None:
    register("clause-facts", ClauseFacts)
    register("instance-facts", InstanceFacts)
    register("clause-symbols", ClauseSymbols)
