"""Evaluators that need no training."""

from libc.math cimport pow

from rlcop_core.contracts cimport Evaluator, ProofState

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
