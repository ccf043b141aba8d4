from typing_extensions import disjoint_base

from rlcop_core import FeatureExtractor

class Sizes(FeatureExtractor): ...

@disjoint_base
class Abstract(Sizes): ...
