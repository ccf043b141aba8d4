"""Learners. Each imports its library only to train."""

from rlcop_core import Register, hookimpl
from rlcop_plugins.learners.boosting import XGBoost, XGBoostParams
from rlcop_plugins.learners.svr import Liblinear, LiblinearParams
from rlcop_plugins.neural.learner import Neural, NeuralParams


@hookimpl
def register_learners(register: Register) -> None:
    register("xgboost", XGBoost, XGBoostParams)
    register("liblinear", Liblinear, LiblinearParams)
    register("neural", Neural, NeuralParams)
