from rlcop_core import Actions, Choice, FeatureExtractor, Predictor

class Facts(FeatureExtractor): ...

def predicted(
    features: FeatureExtractor, predictor: Predictor, choice: Choice, actions: Actions
) -> list[float]: ...
