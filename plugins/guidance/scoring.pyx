"""From a choice to features, and from those to scores."""

from rlcop_core.buffers cimport Action, Actions, SparseVector
from rlcop_core.contracts cimport Choice, FeatureExtractor, Predictor

from zlib import crc32


cdef class Facts(FeatureExtractor):
    """The named facts of any engine's choice. A fact's index is a hash of its name."""

    cpdef object context_features(self, Choice choice, SparseVector out):
        for name, value in choice.facts().items():
            out.add(crc32(name.encode()) % self.size, value)

    cpdef object candidate_features(self, Choice choice, Action action, SparseVector out):
        shared = choice.facts()  # the two vectors are added
        for name, value in choice.facts(action).items():
            out.add(crc32(name.encode()) % self.size, value - shared.get(name, 0))


def predicted(FeatureExtractor features not None, Predictor predictor not None, Choice choice not None,
              Actions actions not None):
    """The predictor's score for each action."""
    cdef SparseVector of_state = SparseVector(), of_action = SparseVector()
    cdef Py_ssize_t i
    cdef list scores = []
    features.context_features(choice, of_state)
    predictor.share(of_state)
    for i in range(actions.size):
        of_action.clear()
        features.candidate_features(choice, actions.data[i], of_action)
        scores.append(predictor.predict_with_shared(of_action))
    return scores
