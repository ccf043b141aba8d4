from typing_extensions import disjoint_base

from rlcop_core import FeatureExtractor, Graph, Matrix
from rlcop_plugins.features import GraphParams

@disjoint_base
class ProblemGraph(FeatureExtractor):
    def __init__(self, params: GraphParams) -> None: ...
    def problem_graph(self, matrix: Matrix) -> Graph: ...
