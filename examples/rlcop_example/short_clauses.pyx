"""A compiled policy."""

from rlcop_core.buffers cimport Actions, Cells
from rlcop_core.contracts cimport Policy, ProofState


cdef class ShortClauses(Policy):
    """Prefers the actions that open few goals."""

    cdef double factor

    def __init__(self, params):
        self.factor = params.factor

    cpdef object priors(self, ProofState state, Actions actions):
        cdef Py_ssize_t i, at
        cdef Cells cells
        cdef double weight, total = 0
        weights = []
        for i in range(actions.size):
            cells = state.action_cells(actions.data[i])
            weight = 1
            for at in range(1, cells.size):
                if cells.data[at].depth == 0:  # a further literal begins
                    weight *= self.factor
            weights.append(weight)
            total += weight
        return [weight / (total or 1) for weight in weights]
