from libc.stdint cimport int64_t, uint8_t, uint16_t, uint32_t, uint64_t

cimport cython

ctypedef int64_t Action


cdef enum CellKind:
    VARIABLE
    FUNCTION
    POSITIVE  # a predicate, by the sign of its literal
    NEGATIVE


# What can be said of a symbol without its name, as bits.
cdef enum Trait:
    EQUALITY = 1
    FRESH = 2  # a Skolem or definition symbol
    IN_CONJECTURE = 4


# A symbol of a literal. Literals follow each other in prefix order, so each begins at depth 0.
cdef struct Cell:
    uint64_t key  # the same in every problem; all variables share one; a predicate's includes its sign
    uint32_t arity
    uint16_t depth
    uint8_t kind
    uint8_t traits


cdef enum:
    MAX_CELL_DEPTH = 255


cdef struct Cells:
    const Cell* data
    Py_ssize_t size


# The first steps that a goal has, whatever the depth bound. Each count stops at 8.
cdef struct Prospect:
    uint8_t extensions
    uint8_t units  # extensions that open no goal
    uint8_t reductions
    uint8_t fewest_opened  # by an extension
    uint8_t only_rewrites  # it has no other step, but it has a rewrite
    uint8_t settled  # it closes by itself
    uint8_t repeated  # it is already on its path


# A few goals, and the prospect of each.
cdef struct Outlook:
    Cells goals
    const Prospect* prospects
    Py_ssize_t size


# What an action would do.
cdef struct Preview:
    Outlook opened  # its new goals, after unification
    Outlook waiting  # the next of the older goals; empty unless it binds a variable of the tableau
    int bindings  # of the tableau's variables
    int role  # of its clause, by its place in Role; -1 if it has no clause
    int copies, copies_on_path  # of that clause in the tableau
    int premise_copies  # of any clause from the same input formula


# A literal of the matrix. `literal` is -1 for a whole clause.
cdef struct Place:
    int clause, literal


cdef struct Places:
    const Place* data
    Py_ssize_t size


cdef struct Entry:
    uint32_t index
    float value


@cython.final
cdef class Actions:
    cdef Action* data
    cdef Py_ssize_t size
    cdef Py_ssize_t capacity

    cdef int reserve(self, Py_ssize_t more) except -1
    cpdef object append(self, Action action)


@cython.final
cdef class SparseVector:
    cdef Entry* data
    cdef Py_ssize_t size
    cdef Py_ssize_t capacity

    cdef int reserve(self, Py_ssize_t more) except -1
    cpdef object add(self, uint32_t index, float value=*)
    cpdef void clear(self) noexcept
    cdef void merge(self) noexcept
