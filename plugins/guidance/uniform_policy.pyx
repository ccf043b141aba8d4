"""The policy of an unguided search."""

from rlcop_core.buffers cimport Actions
from rlcop_core.contracts cimport Policy, ProofState

cdef Py_ssize_t KEPT = 128


cdef class Uniform(Policy):
    """The same prior for every action."""

    cdef bint normalise
    cdef list by_count

    def __init__(self, params):
        self.normalise = params.normalise
        self.by_count = [self.equal(count) for count in range(KEPT)]

    cdef tuple equal(self, Py_ssize_t count):
        return (1.0 / max(count, 1) if self.normalise else 1.0,) * count

    cpdef object priors(self, ProofState state, Actions actions):
        return self.by_count[actions.size] if actions.size < KEPT else self.equal(actions.size)
