from typing import Self

from typing_extensions import disjoint_base

from rlcop_core import MOST_NODES as MOST_NODES
from rlcop_core import Predictor
from rlcop_plugins.neural.weights import Weights

@disjoint_base
class CompiledNetwork(Predictor):
    def __new__(cls, weights: Weights, /) -> Self: ...
