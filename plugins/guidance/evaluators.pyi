from typing_extensions import disjoint_base

from rlcop_core import Evaluator
from rlcop_plugins.guidance import GoalCountParams, LearnedValueParams

class ZeroOne(Evaluator): ...

@disjoint_base
class GoalCount(Evaluator):
    def __init__(self, params: GoalCountParams) -> None: ...

@disjoint_base
class LearnedValue(Evaluator):
    def __init__(self, params: LearnedValueParams) -> None: ...
