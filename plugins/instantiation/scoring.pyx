"""Scores all the actions of a state with a model."""

from rlcop_core.buffers cimport Actions, SparseVector
from rlcop_core.contracts cimport FeatureExtractor, Predictor, ProofState


def predicted(FeatureExtractor features not None, Predictor predictor not None, ProofState state not None,
              Actions actions not None):
    """The predictor's score for each action."""
    cdef SparseVector of_state = SparseVector(), of_action = SparseVector()
    cdef Py_ssize_t i
    cdef list scores = []
    features.state_features(state, of_state)
    predictor.share(of_state)
    for i in range(actions.size):
        of_action.clear()
        features.action_features(state, actions.data[i], of_action)
        scores.append(predictor.predict_with_shared(of_action))
    return scores
