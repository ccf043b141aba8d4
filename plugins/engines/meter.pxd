from rlcop_core.budget cimport Budget


cdef class Meter:
    cdef Budget budget, grace
    cdef readonly bint broken_off

    cdef bint allows(self, bint inference, bint can_stop) except -1
