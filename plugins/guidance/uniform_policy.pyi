from typing_extensions import disjoint_base

from rlcop_core import Policy
from rlcop_plugins.guidance import UniformParams

@disjoint_base
class Uniform(Policy):
    def __init__(self, params: UniformParams) -> None: ...
