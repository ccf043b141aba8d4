"""Term walks: each downward chain of up to three symbols is a feature, and its value a count."""

from libc.stdint cimport uint32_t, uint64_t

from rlcop_core.buffers cimport FRESH, IN_CONJECTURE, MAX_CELL_DEPTH, Action, Cell, Cells, Entry, SparseVector
from rlcop_core.contracts cimport Choice, FeatureExtractor, ProofState
from rlcop_plugins.features.cells cimport first_literal

# A walk's number is the sum of its symbols' keys, each times the prime for its place.
cdef uint64_t[3] PRIMES = [0x9E3779B97F4A7C55, 0xC2B2AE3D27D4EB4F, 0x165667B19E3779F9]

# The same walk is another feature in each part.
cdef enum Part:
    GOAL = 1
    GOALS
    PATH
    LITERAL
    CLAUSE

PARTS = ("goal", "goals", "path", "literal", "clause")


cdef class TermWalks(FeatureExtractor):
    """Hashed term walks of the goal, the path, all goals, and an action's literal and clause."""

    cdef int length
    cdef int hiding  # a symbol with all these traits loses its name
    cdef bint[CLAUSE + 1] wanted
    cdef uint64_t inverse

    def __init__(self, params):
        self.length = params.length
        self.hiding = FRESH | IN_CONJECTURE if params.merge_skolems else 0xFF
        for part in params.parts:
            self.wanted[GOAL + PARTS.index(part)] = True
        self.size = params.modulus
        self.memoizable = type(self) is TermWalks
        self.inverse = (2**64 - 1) // params.modulus + 1

    cpdef object context_features(self, Choice choice, SparseVector out):
        cdef ProofState state = self.state_of(choice)
        cdef Cells goals = state.goal_cells()
        self.add(first_literal(goals), GOAL, out)
        self.add(goals, GOALS, out)
        if self.wanted[<int>PATH]:
            self.add(state.path_cells(), PATH, out)

    cpdef object candidate_features(self, Choice choice, Action action, SparseVector out):
        cdef Cells cells = self.state_of(choice).action_cells(action)
        cdef Cells first = first_literal(cells)
        self.add(first, LITERAL, out)
        self.add(Cells(cells.data + first.size, cells.size - first.size), CLAUSE, out)

    cdef int add(self, Cells cells, Part part, SparseVector out) except -1:
        cdef uint64_t[MAX_CELL_DEPTH + 1] above
        cdef uint64_t walk, inverse = self.inverse, size = self.size
        cdef Py_ssize_t i
        cdef int back, depth, length = self.length, hiding = self.hiding
        cdef const Cell* cell
        cdef Entry* entry
        if not self.wanted[<int>part]:
            return 0
        out.reserve(length * cells.size)
        entry = out.data + out.size
        for i in range(cells.size):
            cell = cells.data + i
            depth = cell.depth & MAX_CELL_DEPTH
            above[depth] = nameless_key(cell) if cell.traits & hiding == hiding else cell.key
            walk = <uint64_t>part * 0xD6E8FEB86659FD93ULL
            for back in range(min(length, depth + 1)):
                walk += above[depth - back] * PRIMES[back]
                entry[0] = Entry(remainder(walk >> 32, inverse, size), 1)
                entry += 1
        out.size = entry - out.data
        return 0


cdef inline uint64_t nameless_key(const Cell* cell) noexcept:
    cdef uint64_t key = (<uint64_t>cell.arity << 16 | cell.traits << 8 | cell.kind + 1) * PRIMES[0]
    return key ^ key >> 29


cdef extern from *:
    ctypedef unsigned long long uint128 "unsigned __int128"


cdef inline uint32_t remainder(uint32_t number, uint64_t inverse, uint64_t modulus) noexcept:
    """number % modulus without a division (Lemire, Kaser and Kurz, 2019)."""
    return (<uint128>(inverse * number) * modulus) >> 64
