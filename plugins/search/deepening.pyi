from typing_extensions import disjoint_base

from rlcop_core import Search
from rlcop_plugins.search import DeepeningParams

@disjoint_base
class IterativeDeepening(Search):
    def __init__(self, params: DeepeningParams) -> None: ...
