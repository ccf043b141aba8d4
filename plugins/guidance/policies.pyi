from typing_extensions import disjoint_base

from rlcop_core import Policy
from rlcop_plugins.guidance import LearnedPolicyParams, UniformParams

@disjoint_base
class Uniform(Policy):
    def __init__(self, params: UniformParams) -> None: ...

@disjoint_base
class LearnedPolicy(Policy):
    def __init__(self, params: LearnedPolicyParams) -> None: ...
