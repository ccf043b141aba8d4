"""Term walks: each downward chain of up to three symbols is a feature, and its value a count."""

from libc.stdint cimport uint32_t, uint64_t

from rlcop_core.buffers cimport MAX_CELL_DEPTH, Action, Cell, Cells, Entry, SparseVector
from rlcop_core.contracts cimport FeatureExtractor, ProofState

# A walk's number is the sum of its symbols' keys, each times the prime for its place.
cdef uint64_t[3] PRIMES = [0x9E3779B97F4A7C55, 0xC2B2AE3D27D4EB4F, 0x165667B19E3779F9]

# The same walk is another feature in each part.
cdef enum Part:
    GOAL = 1
    GOALS
    PATH
    LITERAL
    CLAUSE


cdef class TermWalks(FeatureExtractor):
    """Hashed term walks of the goal, the path, all goals, and an action's literal and clause."""

    cdef int length
    cdef uint64_t inverse

    def __init__(self, params):
        self.length = params.length
        self.size = params.modulus
        self.inverse = (2**64 - 1) // params.modulus + 1

    cpdef object state_features(self, ProofState state, SparseVector out):
        cdef Cells goals = state.goal_cells()
        self.add(first_literal(goals), GOAL, out)
        self.add(goals, GOALS, out)
        self.add(state.path_cells(), PATH, out)

    cpdef object action_features(self, ProofState state, Action action, SparseVector out):
        cdef Cells cells = state.action_cells(action, False)
        cdef Cells first = first_literal(cells)
        self.add(first, LITERAL, out)
        self.add(Cells(cells.data + first.size, cells.size - first.size), CLAUSE, out)

    cdef int add(self, Cells cells, Part part, SparseVector out) except -1:
        cdef uint64_t[MAX_CELL_DEPTH + 1] above
        cdef uint64_t walk, inverse = self.inverse, size = self.size
        cdef Py_ssize_t i
        cdef int back, depth, length = self.length
        cdef const Cell* cell
        cdef Entry* entry
        out.reserve(length * cells.size)
        entry = out.data + out.size
        for i in range(cells.size):
            cell = cells.data + i
            depth = cell.depth & MAX_CELL_DEPTH
            above[depth] = cell.key
            walk = <uint64_t>part * 0xD6E8FEB86659FD93ULL
            for back in range(min(length, depth + 1)):
                walk += above[depth - back] * PRIMES[back]
                entry[0] = Entry(remainder(walk >> 32, inverse, size), 1)
                entry += 1
        out.size = entry - out.data
        return 0


cdef extern from *:
    ctypedef unsigned long long uint128 "unsigned __int128"


cdef inline uint32_t remainder(uint32_t number, uint64_t inverse, uint64_t modulus) noexcept:
    """number % modulus without a division (Lemire, Kaser and Kurz, 2019)."""
    return (<uint128>(inverse * number) * modulus) >> 64


cdef inline Cells first_literal(Cells cells) noexcept:
    cdef Py_ssize_t end = min(1, cells.size)
    while end < cells.size and cells.data[end].depth:
        end += 1
    return Cells(cells.data, end)
