cimport cython

from rlcop.syntax.tptp.lexer cimport Lexer


@cython.final
cdef class Node:
    cdef readonly str kind, text
    cdef readonly Py_ssize_t offset
    cdef readonly list parts


@cython.final
cdef class HigherParser(Lexer):
    cdef Py_ssize_t nesting

    cdef Node formula(self, Py_ssize_t depth)
    cdef Node application(self, Py_ssize_t depth)

    @cython.locals(kind=Py_UCS4)
    cdef Node unit(self, Py_ssize_t depth)

    @cython.locals(kind=Py_UCS4)
    cdef Node operand(self, Py_ssize_t depth)

    cdef Node bracketed(self, Py_ssize_t depth)

    @cython.locals(kind=Py_UCS4, node=Node)
    cdef Node word_with_arguments(self, Py_ssize_t depth)

    cdef void check_nesting(self, Py_ssize_t depth) except *
