from typing_extensions import disjoint_base

from rlcop_core import FeatureExtractor

class ClauseFacts(FeatureExtractor):
    of_instances: bool

class InstanceFacts(FeatureExtractor):
    of_instances: bool

@disjoint_base
class ClauseSymbols(FeatureExtractor):
    of_instances: bool
