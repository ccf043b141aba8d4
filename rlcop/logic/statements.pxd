cimport cython

from rlcop.logic.formulas cimport Atom, Connected, Not, Quantified  # no-cython-lint (for statements.py)


@cython.final
cdef class Statement:
    cdef readonly str dialect, name, role
    cdef readonly bint clause
    cdef readonly Py_ssize_t offset
    cdef public bint implicit
    cdef public tuple read, patterns
    cdef public Py_ssize_t depth
    cdef public object annotations, document, numbered, claim, step
    cdef public bytes packed
    cdef object built

    @cython.locals(code=tuple, found=list, start=Py_ssize_t, at=Py_ssize_t)
    cpdef list heads(self)


@cython.locals(stack=list, start=Py_ssize_t, at=Py_ssize_t, number=long, operator=long, count=long)
cpdef object build(tuple code)

cpdef bint is_clause(list code) except -1
