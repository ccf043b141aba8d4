"""The finite model finder."""

from rlcop_core import Register, hookimpl
from rlcop_plugins.engines.finite_models.engine import FiniteModels, FiniteModelsParams


@hookimpl
def register_engines(register: Register) -> None:
    register("finite-models", FiniteModels, FiniteModelsParams)
