cimport cython


@cython.final
cdef class Goal:
    cdef public object literal, step
    cdef public Goal parent, target
    cdef public Py_ssize_t number, unclosed
    cdef public tuple instance
    cdef public list children
    cdef public set assumed


@cython.locals(goal=Goal, root=Goal, goals=dict, path=dict, closed=list)
cpdef list replay(matrix, tableau, clock=*)

cdef dict _expand(Goal goal, step, matrix)
