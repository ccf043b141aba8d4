cimport cython


cdef bint is_letter(Py_UCS4 character) noexcept


cdef class Lexer:
    cdef readonly str file, text
    cdef object clock
    cdef Py_ssize_t size, count, start, end
    cdef Py_UCS4 kind

    @cython.final
    cdef Py_UCS4 at(self, Py_ssize_t offset) noexcept

    @cython.final
    @cython.locals(start=Py_ssize_t, end=Py_ssize_t, first=Py_UCS4)
    cdef void advance(self) except *

    @cython.final
    @cython.locals(character=Py_UCS4, closing=Py_ssize_t)
    cdef Py_ssize_t past_blanks(self, Py_ssize_t offset) except -1

    @cython.final
    cdef bint begins_line(self, Py_ssize_t offset) except -1

    @cython.final
    @cython.locals(character=Py_UCS4)
    cdef Py_ssize_t past_word(self, Py_ssize_t offset) except -1

    @cython.final
    cdef Py_ssize_t past_quote(self, Py_ssize_t offset, Py_UCS4 quote) except -1

    cdef void rewind(self, Py_ssize_t offset) except *
    cdef str token(self)
    cdef str word(self)
    cdef bint take(self, Py_UCS4 kind) except -1
    cdef void expect(self, Py_UCS4 kind) except *
