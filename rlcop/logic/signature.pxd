cimport cython

from rlcop.logic.formulas cimport Atom, Connected, Not  # no-cython-lint (for signature.py)


@cython.final
cdef class Signature:
    cdef public bint typed
    cdef public dict sort_names, symbols, arities
    cdef public Py_ssize_t made_up
    cdef public object declarations

    @cython.locals(start=Py_ssize_t, at=Py_ssize_t)
    cpdef resolve(self, list code)

    @cython.locals(scope=dict, todo=list)
    cpdef check_formula(self, formula)

    cdef _check_atom(self, tuple atom, dict scope)

    @cython.locals(places=list, found=list, at=Py_ssize_t, equates=bint)
    cdef _head(self, cells, Py_ssize_t start, Py_ssize_t end, dict scope, bint exact=*)

    @cython.locals(declared=bint, number=Py_ssize_t, sorts=tuple)
    cdef _apply(self, cells, Py_ssize_t at, list places, list found)
