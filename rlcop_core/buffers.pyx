"""Reusable arrays that components fill for each other, so that no step allocates."""

from cpython.mem cimport PyMem_Free, PyMem_Realloc
from libcpp.algorithm cimport stable_sort

cimport cython


cdef void* grown(void* data, Py_ssize_t size) except NULL:
    cdef void* larger = PyMem_Realloc(data, size)
    if larger == NULL:
        raise MemoryError
    return larger


cdef bint by_index(const Entry& a, const Entry& b) noexcept nogil:
    return a.index < b.index


@cython.final
cdef class Actions:
    """A list of actions. An action is an integer that only its proof state understands."""

    def __init__(self, actions=()):
        for action in actions:
            self.append(action)

    def __dealloc__(self):
        PyMem_Free(self.data)

    def __len__(self):
        return self.size

    def __getitem__(self, Py_ssize_t position):
        if not -self.size <= position < self.size:
            raise IndexError(position)
        return self.data[position + self.size if position < 0 else position]

    def __iter__(self):
        return iter([self.data[i] for i in range(self.size)])

    cdef int reserve(self, Py_ssize_t more) except -1:
        if self.size + more > self.capacity:
            self.data = <Action*>grown(self.data, 2 * (self.size + more) * sizeof(Action))
            self.capacity = 2 * (self.size + more)
        return 0

    cpdef object append(self, Action action):
        self.reserve(1)
        self.data[self.size] = action
        self.size += 1


@cython.final
cdef class SparseVector:
    """Features as (index, value) pairs. Values at one index add up; a sum of 0 is absent."""

    def __init__(self, items=()):
        for index, value in items:
            self.add(index, value)

    def __dealloc__(self):
        PyMem_Free(self.data)

    cdef int reserve(self, Py_ssize_t more) except -1:
        if self.size + more > self.capacity:
            self.data = <Entry*>grown(self.data, 2 * (self.size + more) * sizeof(Entry))
            self.capacity = 2 * (self.size + more)
        return 0

    cpdef object add(self, uint32_t index, float value=1):
        self.reserve(1)
        self.data[self.size] = Entry(index, value)
        self.size += 1

    cpdef void clear(self) noexcept:
        self.size = 0

    cdef void merge(self) noexcept:
        """Sort by index, and leave one entry for each index that is present."""
        cdef Py_ssize_t kept = 0, i = 0
        cdef Entry entry
        stable_sort(self.data, self.data + self.size, by_index)
        while i < self.size:
            entry = Entry(self.data[i].index, 0)
            while i < self.size and self.data[i].index == entry.index:
                entry.value += self.data[i].value
                i += 1
            if entry.value != 0:
                self.data[kept] = entry
                kept += 1
        self.size = kept

    def items(self):
        """The (index, value) pairs that are present, by rising index."""
        self.merge()
        return [(self.data[i].index, self.data[i].value) for i in range(self.size)]

    def to_bytes(self):
        """The same pairs, packed as native uint32 and float32."""
        self.merge()
        return (<char*>self.data)[:self.size * sizeof(Entry)] if self.size else b""
