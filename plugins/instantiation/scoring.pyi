from rlcop_core import Actions, FeatureExtractor, Predictor, ProofState

def predicted(
    features: FeatureExtractor, predictor: Predictor, state: ProofState, actions: Actions
) -> list[float]: ...
