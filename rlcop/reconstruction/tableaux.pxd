cimport cython

from rlcop.kernel.lines cimport Line
from rlcop.reconstruction.replay cimport Goal


@cython.locals(child=Goal, literals=list, parents=list, copy=Line)
cdef Line _resolve(Goal goal, Line clause, dict derived)
