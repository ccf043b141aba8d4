cimport cython

from rlcop.logic.statements cimport Statement, is_clause  # no-cython-lint (for parser.py)
from rlcop.syntax.tptp.terms cimport TermParser


@cython.final
cdef class Open:
    cdef Py_UCS4 kind
    cdef Py_ssize_t depth, parts
    cdef str connective
    cdef dict shadowed


@cython.final
cdef class Parser(TermParser):
    cdef Py_ssize_t depth
    cdef public dict roles
    cdef public object extension, higher

    cdef object statement(self)

    @cython.locals(statement=Statement)
    cdef object annotated(self, str language, Py_ssize_t start)

    cdef Statement plain(self, Statement statement)
    cdef str name(self)
    cdef str role(self, bint may_declare)

    @cython.locals(tokens=list, closers=list, token=str)
    cdef list skip_until(self, Py_UCS4 end, list offsets)

    cdef void sequent_or_formula(self) except *

    @cython.locals(stack=list)
    cdef void formula(self) except *

    @cython.locals(inner=Open)
    cdef Open opened(self, Open outer)

    cdef bint closes(self, Open top) except -1

    @cython.locals(shadowed=dict)
    cdef dict variables(self)
