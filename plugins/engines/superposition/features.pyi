from typing_extensions import disjoint_base

from rlcop_core import FeatureExtractor

@disjoint_base
class GivenFacts(FeatureExtractor):
    made_for: str
    def __init__(self, params: object = None) -> None: ...

@disjoint_base
class Named(FeatureExtractor):
    made_for: str

class GivenSymbols(Named): ...

@disjoint_base
class GivenHints(Named): ...
