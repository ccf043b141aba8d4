from rlcop_core import Policy
from rlcop_example import ShortClausesParams

class ShortClauses(Policy):
    def __init__(self, params: ShortClausesParams) -> None: ...
