"""Features that sum up a whole tableau in a few numbers."""

from libc.stdint cimport uint32_t, uint64_t

from rlcop_core.buffers cimport VARIABLE, Action, Cell, Cells, SparseVector
from rlcop_core.contracts cimport Choice, FeatureExtractor, ProofState

cdef enum:
    GOAL_COUNT
    TOTAL_SIZE
    LARGEST_SIZE
    LARGEST_DEPTH
    PATH_LENGTH
    BINDINGS
    FREQUENCY  # two: of the commonest symbol, and of the next
    RULE = FREQUENCY + 2
    SYMBOL = RULE + 8  # two ranges, in which those symbols are hashed
    SYMBOL_RANGE = 4093
    SLOTS = 256


cdef class Sizes(FeatureExtractor):
    """Goal count, sizes and depth, path length and instantiations: abstract without its symbols."""

    def __cinit__(self):
        self.size = SYMBOL
        self.memoizable = type(self) is Sizes

    cpdef object context_features(self, Choice choice, SparseVector out):
        cdef ProofState state = self.state_of(choice)
        cdef Cells goals = state.goal_cells()
        cdef Py_ssize_t i, size = 0, largest = 0, deepest = 0
        for i in range(goals.size):
            size = size + 1 if goals.data[i].depth else 1
            largest = max(largest, size)
            deepest = max(deepest, goals.data[i].depth + 1)
        out.add(GOAL_COUNT, state.goal_count)
        out.add(TOTAL_SIZE, goals.size)
        out.add(LARGEST_SIZE, largest)
        out.add(LARGEST_DEPTH, deepest)
        out.add(PATH_LENGTH, state.path_length)
        out.add(BINDINGS, state.binding_count())

    cpdef object candidate_features(self, Choice choice, Action action, SparseVector out):
        out.add(RULE + (self.state_of(choice).rule(action) & 7), 1)


cdef class Abstract(Sizes):
    """Goal count, sizes and depth, path length, instantiations, and the two commonest symbols."""

    cdef uint64_t[SLOTS] keys
    cdef int[SLOTS] counts

    def __cinit__(self):
        self.size = SYMBOL + 2 * SYMBOL_RANGE
        self.memoizable = type(self) is Abstract

    cpdef object context_features(self, Choice choice, SparseVector out):
        Sizes.context_features(self, choice, out)
        self.add_commonest(self.state_of(choice).goal_cells(), out)

    cdef int add_commonest(self, Cells goals, SparseVector out) except -1:
        cdef uint32_t[SLOTS] used
        cdef uint32_t slot
        cdef int best, rank, count = 0
        cdef Py_ssize_t i
        cdef const Cell* cell
        for i in range(goals.size):
            cell = goals.data + i
            if cell.kind == VARIABLE:
                continue
            slot = cell.key % SLOTS
            while self.counts[slot] and self.keys[slot] != cell.key:
                slot = (slot + 1) % SLOTS
            if not self.counts[slot]:
                if count == SLOTS // 2:
                    continue  # a symbol first met this late is not among the commonest
                self.keys[slot] = cell.key
                used[count] = slot
                count += 1
            self.counts[slot] += 1
        for rank in range(min(2, count)):
            best = rank
            for i in range(rank + 1, count):
                if self.counts[used[i]] > self.counts[used[best]]:
                    best = i
            used[rank], used[best] = used[best], used[rank]
            out.add(FREQUENCY + rank, self.counts[used[rank]])
            out.add(SYMBOL + rank * SYMBOL_RANGE + self.keys[used[rank]] % SYMBOL_RANGE, 1)
        for i in range(count):
            self.counts[used[i]] = 0
        return 0
