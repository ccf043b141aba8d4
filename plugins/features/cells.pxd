from rlcop_core.buffers cimport Cells


cdef inline Py_ssize_t subterm_end(Cells cells, Py_ssize_t start) noexcept:
    cdef Py_ssize_t end = min(start + 1, cells.size)
    while end < cells.size and cells.data[end].depth > cells.data[start].depth:
        end += 1
    return end


cdef inline Cells first_literal(Cells cells) noexcept:
    return Cells(cells.data, subterm_end(cells, 0))
