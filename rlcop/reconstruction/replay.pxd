cimport cython


@cython.final
cdef class Goal:
    cdef public object literal, step, used
    cdef public Goal parent, target
    cdef public Py_ssize_t number, unclosed
    cdef public tuple instance
    cdef public list children
    cdef public set assumed


@cython.locals(goal=Goal, root=Goal, goals=dict, path=dict)
cpdef Goal replay(matrix, tableau, clock=*)

cdef dict _expand(Goal goal, step, matrix)
