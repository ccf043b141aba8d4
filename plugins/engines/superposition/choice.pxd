from libc.stdint cimport uint16_t
from libcpp.vector cimport vector

from rlcop_core.contracts cimport Choice


cdef class ClauseChoice(Choice):
    cdef readonly object matrix
    cdef readonly list symbols, equalities
    cdef readonly tuple shared
    cdef vector[int] arities
    cdef vector[uint16_t] rows
    cdef vector[int] roots, cells
    cdef vector[size_t] starts

    cdef Py_ssize_t checked(self, Py_ssize_t action) except -1
