cimport cython


cdef class Values:
    cdef public object signature, clock
    cdef public dict sorts, listed, sizes, firsts, tables, known
    cdef public set elements

    @cython.locals(stack=list, at=Py_ssize_t)
    cpdef evaluate(self, tuple term, variables, bint is_atom)

    cpdef apply(self, cell, tuple arguments, bint is_predicate)
