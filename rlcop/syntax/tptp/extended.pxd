cimport cython

from rlcop.logic.expressions cimport Expression, Expressions  # no-cython-lint (for extended.py)
from rlcop.syntax.tptp.terms cimport TermParser


@cython.final
cdef class Extended(TermParser):
    cdef Expressions expressions
    cdef dict scope, objects
    cdef set used
    cdef readonly bint is_extended
