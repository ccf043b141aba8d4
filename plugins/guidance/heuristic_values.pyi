from typing_extensions import disjoint_base

from rlcop_core import Evaluator
from rlcop_plugins.guidance import GoalCountParams

class ZeroOne(Evaluator): ...

@disjoint_base
class GoalCount(Evaluator):
    def __init__(self, params: GoalCountParams) -> None: ...
