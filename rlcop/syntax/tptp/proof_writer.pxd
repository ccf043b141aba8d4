cimport cython

from rlcop.kernel.lines cimport Line


@cython.locals(notes=list)
cdef str _source(Line line, dict names, str file)
