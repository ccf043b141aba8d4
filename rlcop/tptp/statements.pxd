cimport cython

from rlcop.tptp.syntax cimport Atom, Connected, Not, Quantified, literal  # no-cython-lint (for statements.py)


@cython.final
cdef class Statement:
    cdef readonly str language, name, role
    cdef readonly Py_ssize_t offset
    cdef public tuple read
    cdef public Py_ssize_t depth
    cdef public object annotations, document, numbered
    cdef public bytes packed
    cdef object built, clause


@cython.locals(stack=list, start=Py_ssize_t, at=Py_ssize_t, number=long, operator=long, count=long)
cpdef object build(tuple code)

cpdef bint is_clause(list code) except -1
