"""The superposition engine."""

from rlcop_core import Register, hookimpl
from rlcop_plugins.engines.superposition.engine import Superposition
from rlcop_plugins.engines.superposition.features import GivenFacts, GivenHints, GivenSymbols
from rlcop_plugins.engines.superposition.params import GivenFactsParams, SuperpositionParams


@hookimpl
def register_engines(register: Register) -> None:
    register("superposition", Superposition, SuperpositionParams)


@hookimpl
def register_features(register: Register) -> None:
    register("given-facts", GivenFacts, GivenFactsParams)
    register("given-symbols", GivenSymbols)
    register("given-hints", GivenHints)
