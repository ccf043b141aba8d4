"""The learned policy: a regression on how often the search took an action, against its siblings."""

from libc.math cimport INFINITY, exp, isfinite, log
from libc.stdint cimport uint64_t
from libc.string cimport memcpy
from libcpp.vector cimport vector

from rlcop_core.buffers cimport Action, Actions, Entry, SparseVector
from rlcop_core.contracts cimport Policy, ProofState

from rlcop_core import Example, Outcome


cdef extern from "memo.hpp" namespace "policy":
    cdef cppclass Memo:
        void clear() except +
        void set_state(const void* entries, size_t count)
        const double* score_of(uint64_t action)
        void keep_score(uint64_t action, double score)
        const void* vector_of(uint64_t action, size_t& count)
        void keep_vector(uint64_t action, const void* entries, size_t count) except +


cdef class LearnedPolicy(Policy):
    """The softmax of a model's scores for the actions."""

    unguided = "uniform"

    cdef object params
    cdef double temperature
    cdef SparseVector of_state, of_action
    cdef vector[double] scores
    cdef Memo memo
    cdef tuple memo_for
    cdef bint remembering, shared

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
        self.turn_to(state)
        try:
            for i in range(actions.size):
                self.scores[i] = self.score(state, actions.data[i])
                if not isfinite(self.scores[i]):
                    raise self.predictor.fault(f"predicted {self.scores[i]}")
                top = max(top, self.scores[i])
        except Exception as error:
            raise self.predictor.fault(error)
        for i in range(actions.size):
            self.scores[i] = exp((self.scores[i] - top) / self.temperature)
            total += self.scores[i]
        return [self.scores[i] / total for i in range(actions.size)]

    cdef int turn_to(self, ProofState state) except -1:
        """Nothing is reused from one search to the next: each has a ProofState of its own."""
        self.shared = False
        self.remembering = self.features.memoizable and self.predictor.memoizable
        if self.remembering:
            if self.memo_for != (state, self.features, self.predictor):
                self.memo_for = state, self.features, self.predictor
                self.memo.clear()
            self.memo.set_state(self.of_state.data, self.of_state.size)
        return 0

    cdef double score(self, ProofState state, Action action) except? -1:
        cdef uint64_t digest = state.action_digest(action) if self.remembering else 0
        cdef const double* known = self.memo.score_of(digest) if digest else NULL
        cdef double score
        if known != NULL:
            return known[0]
        if not self.shared:
            self.predictor.share(self.of_state)
            self.shared = True
        self.describe(state, action, digest)
        score = self.predictor.predict_with_shared(self.of_action)
        if digest:
            self.memo.keep_score(digest, score)
        return score

    cdef int describe(self, ProofState state, Action action, uint64_t digest) except -1:
        cdef size_t count = 0
        cdef const void* known = self.memo.vector_of(digest, count) if digest else NULL
        self.of_action.clear()
        if known != NULL:
            self.of_action.reserve(count)
            memcpy(self.of_action.data, known, count * sizeof(Entry))
            self.of_action.size = count
            return 0
        self.features.action_features(state, action, self.of_action)
        if digest:
            self.memo.keep_vector(digest, self.of_action.data, self.of_action.size)
        return 0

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
