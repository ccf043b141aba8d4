from libc.stdint cimport int64_t, uint8_t, uint16_t, uint32_t, uint64_t

cimport cython

ctypedef int64_t Action


cdef enum CellKind:
    VARIABLE
    FUNCTION
    SKOLEM
    POSITIVE  # a predicate, by the sign of its literal
    NEGATIVE


# A symbol of a literal. Literals follow each other in prefix order, so each begins at depth 0.
cdef struct Cell:
    uint64_t key  # the same in every problem; all variables share one; a predicate's includes its sign
    uint32_t arity
    uint16_t depth
    uint8_t kind


cdef enum:
    MAX_CELL_DEPTH = 255


cdef struct Cells:
    const Cell* data
    Py_ssize_t size


cdef struct Entry:
    uint32_t index
    float value


@cython.final
cdef class Actions:
    cdef Action* data
    cdef Py_ssize_t size
    cdef Py_ssize_t capacity

    cdef int reserve(self, Py_ssize_t more) except -1
    cpdef object append(self, Action action)


@cython.final
cdef class SparseVector:
    cdef Entry* data
    cdef Py_ssize_t size
    cdef Py_ssize_t capacity

    cdef int reserve(self, Py_ssize_t more) except -1
    cpdef object add(self, uint32_t index, float value=*)
    cpdef void clear(self) noexcept
    cdef void merge(self) noexcept
