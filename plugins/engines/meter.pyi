from typing_extensions import disjoint_base

from rlcop_core import Budget

@disjoint_base
class Meter:
    def __init__(self, budget: Budget) -> None: ...
    @property
    def broken_off(self) -> bool: ...
