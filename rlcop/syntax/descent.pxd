cimport cython


@cython.locals(stack=list)
cpdef descend(first)
