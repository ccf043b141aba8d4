"""The learned policy: a regression on how often the search took an action, against its siblings."""

from libc.math cimport INFINITY, exp, isfinite, log
from libcpp.vector cimport vector

from rlcop_core.buffers cimport Actions, SparseVector
from rlcop_core.contracts cimport Policy, ProofState

from rlcop_core import Example, Outcome


cdef class LearnedPolicy(Policy):
    """The softmax of a model's scores for the actions."""

    unguided = "uniform"

    cdef object params
    cdef double temperature
    cdef SparseVector of_state, of_action
    cdef vector[double] scores

    def __init__(self, params):
        self.params = params
        self.temperature = params.temperature
        self.of_state = SparseVector()
        self.of_action = SparseVector()

    cpdef object priors(self, ProofState state, Actions actions):
        cdef Py_ssize_t i
        cdef double top = -INFINITY, total = 0
        if self.predictor is None or self.features is None:
            raise self.fault("has no model")
        self.of_state.clear()
        self.features.state_features(state, self.of_state)
        self.scores.resize(actions.size)
        try:
            self.predictor.share(self.of_state)
            for i in range(actions.size):
                self.of_action.clear()
                self.features.action_features(state, actions.data[i], self.of_action)
                self.scores[i] = self.predictor.predict_with_shared(self.of_action)
                if not isfinite(self.scores[i]):
                    raise self.predictor.fault(f"predicted {self.scores[i]}")
                top = max(top, self.scores[i])
        except Exception as error:
            raise self.predictor.fault(error)
        for i in range(actions.size):
            self.scores[i] = exp((self.scores[i] - top) / self.temperature)
            total += self.scores[i]
        return [self.scores[i] / total for i in range(actions.size)]

    def examples(self, node, attempt):
        cdef double floor = self.params.floor, mean
        if attempt.outcome is not Outcome.PROVED or len(node.edges) < 2:
            return ()
        if node.chosen is None and not self.params.off_proof:
            return ()
        visits = [edge.visits for edge in node.edges]
        # The search stops at the proof, so its steps never get the visits that they would earn.
        credit = self.params.proof_credit * max(sum(visits), 1)
        visits = [edge.visits + credit * (edge.action == node.chosen) for edge in node.edges]
        mean = sum(visits) / len(visits)
        if mean == 0:
            return ()
        return [
            Example(max(floor, log(count / mean)) if count else floor, edge.action)
            for edge, count in zip(node.edges, visits)
        ]
