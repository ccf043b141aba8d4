cimport cython


@cython.final
cdef class Note:
    cdef readonly str name
    cdef readonly list parts

    @cython.locals(part=Note)
    cpdef list all(self, str name)


@cython.locals(top=Note, inner=Note, outer=list, after_term=bint, token=str)
cpdef Note read_source(tokens)
