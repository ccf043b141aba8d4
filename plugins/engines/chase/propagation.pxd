cimport cython


@cython.final
cdef class Chase:
    cdef readonly list facts
    cdef readonly dict reasons, tables
    cdef object are_apart, budget, unjoined, choice
    cdef dict watching
    cdef list watches, postponed
    cdef readonly Py_ssize_t done, settled

    @cython.locals(table=list)
    cpdef add_fact(self, tuple fact, reason)

    @cython.locals(fact=tuple)
    cpdef propagate(self)

    @cython.locals(best=Py_ssize_t, place=Py_ssize_t, table=list, other=list)
    cpdef join(self, rule, tuple patterns, dict values)

    cpdef list candidates(self, tuple pattern)

    @cython.locals(certain=bint)
    cpdef fire(self, rule, dict values)


@cython.locals(keys=list, place=Py_ssize_t)
cpdef list keys_of(tuple pattern)

cpdef tuple filled(tuple pattern, dict values)


@cython.locals(place=Py_ssize_t, values=dict)
cpdef dict matched(tuple pattern, tuple fact, dict given)
