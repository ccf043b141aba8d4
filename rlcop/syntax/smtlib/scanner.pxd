cimport cython


@cython.final
cdef class Group:
    cdef readonly Py_ssize_t offset
    cdef readonly list items


@cython.final
cdef class Scanner:
    cdef str file, text
    cdef public object clock
    cdef object fault
    cdef Py_ssize_t at, lines_dropped, count
    cdef readonly bint ended
    cdef list open
    cdef dict spellings

    @cython.locals(text=str, size=Py_ssize_t, start=Py_ssize_t, end=Py_ssize_t, nesting=Py_ssize_t,
                   character=Py_UCS4)
    cpdef Group command(self)

    @cython.locals(group=Group)
    cdef add(self, item)

    @cython.locals(text=str, size=Py_ssize_t, end=Py_ssize_t)
    cdef Py_ssize_t end_of(self, Py_ssize_t start, Py_UCS4 first) except -2

    cdef add_token(self, Py_ssize_t start, str token)
