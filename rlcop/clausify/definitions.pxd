cimport cython

from rlcop.logic.formulas cimport Atom, Connected, Not, Quantified  # no-cython-lint (for definitions.py)


@cython.final
cdef class Counted:
    cdef readonly object formula, asserted, denied

    cpdef object clauses(self, int polarity)


@cython.final
cdef class Namer:
    cdef object most, fresh, clock
    cdef readonly list definitions
    cdef object outermost

    @cython.locals(body=Counted)
    cpdef Counted visit(self, formula, int polarity)

    @cython.locals(left=Counted, right=Counted)
    cdef tuple equivalence(self, Connected formula)

    @cython.locals(parts=list, signs=list, factors=list, part=Counted, outer=int)
    cdef tuple junction(self, Connected formula, int polarity)

    cdef Counted name(self, body, int polarity)
