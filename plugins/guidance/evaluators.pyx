"""Evaluators, which say how promising a state is."""

from libc.math cimport exp, isnan, log, pow

from rlcop_core.buffers cimport SparseVector
from rlcop_core.contracts cimport Evaluator, ProofState

from rlcop_core import Example, Outcome

cdef enum:
    TABLE = 256


cdef class ZeroOne(Evaluator):
    """1 for a proof, and 0 for anything else."""

    cpdef double value(self, ProofState state) except? -1:
        return state.closed


cdef class GoalCount(Evaluator):
    """base ** (number of open goals)."""

    cdef double base
    cdef double powers[TABLE]

    def __init__(self, params):
        self.base = params.base
        for exponent in range(TABLE):
            self.powers[exponent] = pow(self.base, exponent)

    cpdef double value(self, ProofState state) except? -1:
        cdef int goals = state.goal_count
        return self.powers[goals] if 0 <= goals < TABLE else pow(self.base, goals)


cdef class LearnedValue(Evaluator):
    """The sigmoid of a model's score for the state."""

    unguided = "goal-count"

    cdef object params
    cdef SparseVector vector

    def __init__(self, params):
        self.params = params
        self.vector = SparseVector()

    cpdef double value(self, ProofState state) except? -1:
        cdef double score
        if self.predictor is None or self.features is None:
            raise self.fault("has no model")
        self.vector.clear()
        self.features.context_features(state, self.vector)
        try:
            score = self.predictor.predict(self.vector)
        except Exception as error:
            raise self.predictor.fault(error)
        if isnan(score):
            raise self.predictor.fault("predicted nan")
        return 1 / (1 + exp(-score))

    def examples(self, node, attempt):
        """A regression on the logit of how near a state was to a proof."""
        cdef double clip = self.params.clip, value
        if node.steps == 0:
            return ()  # nothing asks for the value of the root
        if node.distance is None:
            weight = 1.0 if attempt.outcome is Outcome.PROVED else self.params.unsolved_weight
            return (Example(-clip, weight=weight),) if weight else ()
        value = self.params.discount ** node.distance
        return (Example(clip if value >= 1 else max(-clip, min(clip, log(value / (1 - value))))),)
