from typing_extensions import disjoint_base

from rlcop_core import FeatureExtractor
from rlcop_plugins.features import TermWalksParams

PARTS: tuple[str, ...]

@disjoint_base
class TermWalks(FeatureExtractor):
    def __init__(self, params: TermWalksParams) -> None: ...
