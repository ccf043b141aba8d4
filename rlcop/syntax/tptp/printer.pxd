from rlcop.logic.formulas cimport Atom, Connected, Not  # no-cython-lint (for printer.py)


cdef void write_literal(bint positive, tuple atom, list text) except *
cdef Py_ssize_t write_term(tuple cells, Py_ssize_t at, list text) except -1
