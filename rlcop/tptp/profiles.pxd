cimport cython
from libc.stdint cimport uint64_t

cdef dict HASHES
cdef uint64_t WORD


@cython.locals(value=uint64_t)
cdef uint64_t mix(uint64_t first, uint64_t second) noexcept


@cython.locals(low=uint64_t, high=uint64_t, own=uint64_t, term=uint64_t, below=uint64_t, position=Py_ssize_t,
               nested=bint, numbers=dict, features=dict, terms=list, heads=list)
cpdef bytes profile(tuple code)
