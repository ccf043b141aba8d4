"""Evaluators that need no training."""

from libc.math cimport pow

from rlcop_core.contracts cimport Evaluator, ProofState

cdef enum:
    TABLE = 256


cdef class ZeroOne(Evaluator):
    """1 for a proof, and 0 for anything else."""

    cpdef double value(self, ProofState state) except? -1:
        return state.closed


cdef class Decay(Evaluator):
    cdef double base
    cdef double powers[TABLE]

    def __init__(self, params):
        self.base = params.base
        for exponent in range(TABLE):
            self.powers[exponent] = pow(self.base, exponent)

    cdef inline double power(self, int exponent) noexcept:
        return self.powers[exponent] if 0 <= exponent < TABLE else pow(self.base, exponent)


cdef class GoalCount(Decay):
    """base ** (number of open goals)."""

    cpdef double value(self, ProofState state) except? -1:
        return self.power(state.goal_count)


cdef class GoalSize(Decay):
    """base ** (number of symbols in the open goals)."""

    cpdef double value(self, ProofState state) except? -1:
        return self.power(state.goal_size())
