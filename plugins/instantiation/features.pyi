from rlcop_core import FeatureExtractor

class ClauseFacts(FeatureExtractor):
    of_instances: bool

class InstanceFacts(FeatureExtractor):
    of_instances: bool

class ClauseSymbols(FeatureExtractor):
    of_instances: bool
