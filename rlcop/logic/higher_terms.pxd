cimport cython

cdef Py_ssize_t _made, _within


@cython.final
cdef class Term:
    cdef readonly object head, own, type, loose
    cdef readonly tuple types, parts
    cdef readonly Py_ssize_t size, depth, hash
    cdef public str name

    cpdef Term with_parts(self, parts)


cpdef bint is_function(kind) except -1
cpdef type_with(kind, values)
cpdef bint match_type(pattern, kind, dict values) except -1
cpdef Term with_types(Term term, values)
cpdef Term shifted(Term term, Py_ssize_t by, Py_ssize_t bound=*)
cpdef Term substituted(Term term, values, Py_ssize_t bound=*)
cpdef Term apply(Term function, arguments)
cpdef Term abstraction(kind, Term body, str name=*)
cpdef Term opened(Term function)


@cython.locals(found=list, one=Term)
cpdef list subterms(Term term)
