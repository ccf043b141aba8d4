"""The instantiation engine, with its scorers and features."""

from rlcop_core import Register, hookimpl
from rlcop_plugins.instantiation.engine import Instantiation
from rlcop_plugins.instantiation.features import ClauseFacts, ClauseSymbols, InstanceFacts
from rlcop_plugins.instantiation.params import InstantiationParams
from rlcop_plugins.instantiation.scorers import LearnedClauses, LearnedInstances, NoScores


@hookimpl
def register_engines(register: Register) -> None:
    register("instantiation", Instantiation, InstantiationParams)


@hookimpl
def register_scorers(register: Register) -> None:
    register("none", NoScores)
    register("learned-clauses", LearnedClauses)
    register("learned-instances", LearnedInstances)


@hookimpl
def register_features(register: Register) -> None:
    register("clause-facts", ClauseFacts)
    register("instance-facts", InstanceFacts)
    register("clause-symbols", ClauseSymbols)
