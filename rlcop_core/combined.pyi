from collections.abc import Iterable

from typing_extensions import disjoint_base

from rlcop_core.contracts import FeatureExtractor

MAX_FEATURES: int

@disjoint_base
class CombinedFeatures(FeatureExtractor):
    def __init__(self, parts: Iterable[FeatureExtractor]) -> None: ...
