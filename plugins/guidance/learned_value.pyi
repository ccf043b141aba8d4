from typing_extensions import disjoint_base

from rlcop_core import Evaluator
from rlcop_plugins.guidance import LearnedValueParams

@disjoint_base
class LearnedValue(Evaluator):
    def __init__(self, params: LearnedValueParams) -> None: ...
