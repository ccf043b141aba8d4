cimport cython

from rlcop.syntax.tptp.lexer cimport Lexer


cdef class TermParser(Lexer):
    cdef readonly object signature
    cdef dict symbols, bound, free
    cdef list code, offsets
    cdef Py_ssize_t nesting, pairs
    cdef bint may_be_free, typed_language, typed, expanded

    cdef void begin(self, str language) except *

    @cython.locals(code=list, first=Py_ssize_t, offset=Py_ssize_t, kind=Py_UCS4)
    cdef void atom(self) except *

    @cython.locals(code=list, unclosed=list, kind=Py_UCS4)
    cdef void term(self) except *

    @cython.locals(offset=Py_ssize_t)
    cdef object variable(self)

    cdef void equate(self, Py_ssize_t first, Py_ssize_t offset) except *
    cdef str functor(self)
    cdef object number(self)
    cdef object symbol(self, str name, arity)
    cdef void check_nesting(self, Py_ssize_t depth) except *
