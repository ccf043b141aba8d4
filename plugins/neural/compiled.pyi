from typing_extensions import disjoint_base

from rlcop_core import Predictor
from rlcop_plugins.neural.weights import Weights

@disjoint_base
class CompiledNetwork(Predictor):
    def __init__(self, weights: Weights) -> None: ...
