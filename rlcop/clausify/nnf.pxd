cimport cython

from rlcop.logic.formulas cimport Atom, Connected, Not, Quantified  # no-cython-lint (for nnf.py)


@cython.final
cdef class Normaliser:
    cdef object clock
    cdef readonly dict names
    cdef Py_ssize_t count
    cdef readonly bint existential

    cpdef object visit(self, formula, bint positive)
    cdef object quantified(self, Quantified formula, bint positive)
