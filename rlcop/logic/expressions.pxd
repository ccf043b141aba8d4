cimport cython


@cython.final
cdef class Expression:
    cdef readonly object head, sort
    cdef readonly tuple parts, free
    cdef readonly Py_ssize_t serial
    cdef public tuple patterns


@cython.final
cdef class Expressions:
    cdef readonly str mark
    cdef readonly object truth, true_, false_
    cdef dict known

    cpdef as_argument(self, sort)

    @cython.locals(key=tuple, made=Expression, part=Expression)
    cpdef Expression make(self, head, tuple parts, sort)


@cython.locals(found=dict, todo=list, one=Expression)
cpdef list below(tops, variables=*)
