"""Features that use no symbol's name, so that they mean the same in every theory."""

from libc.stdint cimport uint32_t

from rlcop_core.buffers cimport (
    EQUALITY,
    FRESH,
    IN_CONJECTURE,
    POSITIVE,
    VARIABLE,
    Action,
    Cell,
    Cells,
    Entry,
    Outlook,
    Preview,
    Prospect,
    SparseVector,
)
from rlcop_core.contracts cimport Choice, FeatureExtractor, ProofState
from rlcop_plugins.features.cells cimport first_literal, subterm_end

# Of a group of goals.
cdef enum:
    COUNT
    SYMBOLS
    LARGEST
    DEEPEST
    VARIABLES
    FRESH_SYMBOLS
    FOREIGN_SYMBOLS  # that the conjecture lacks
    GROUND
    BARE  # with variables alone below the predicate
    POSITIVES
    EQUATIONS
    INEQUATIONS
    SETTLED
    REPEATED
    STUCK
    ONLY_REWRITES
    CLOSABLE  # by one step
    GROUND_CLOSABLE
    REDUCIBLE
    HARD  # neither settled nor closable
    HARD_SYMBOLS
    HARD_WITH_VARIABLES
    FEWEST_OPENED
    FEWEST_STEPS
    STEPS
    GROUP

cdef enum:
    CURRENT = 0  # the groups of a state
    OPEN = GROUP
    SAME_ON_PATH = 2 * GROUP
    EQUATIONS_ON_PATH
    GROWTH_ON_PATH
    STEPS_TAKEN
    OF_ACTION
    OPENED = OF_ACTION  # the groups of an action
    WAITING = OPENED + GROUP
    BINDINGS = WAITING + GROUP
    COPIES
    COPIES_ON_PATH
    PREMISE_COPIES
    SHARED_SYMBOLS
    GOAL_VARIABLES_FILLED
    CLAUSE_VARIABLES_FILLED
    LITERAL_SIZE
    LEFT_SIZE
    CLAUSE_SIZE
    FIRST_GROWTH
    LARGEST_GROWTH
    HARD_GROWTH
    ROLE
    SIZE = ROLE + 8


cdef class Lookahead(FeatureExtractor):
    """Without names: the steps that goals have, how an action matches its goal, and what it opens."""

    def __cinit__(self):
        self.size = SIZE
        self.memoizable = type(self) is Lookahead  # a subclass may look further

    cpdef object context_features(self, Choice choice, SparseVector out):
        cdef ProofState state = self.state_of(choice)
        cdef int[OF_ACTION] values
        cdef Outlook outlook = state.outlook()
        cdef Cells goal = first_literal(outlook.goals), path = state.path_outline()
        cdef Py_ssize_t i
        for i in range(OF_ACTION):
            values[i] = 0
        sum_up(Outlook(goal, outlook.prospects, min(outlook.size, 1)), &values[CURRENT])
        sum_up(outlook, &values[OPEN])
        for i in range(path.size if goal.size else 0):
            values[SAME_ON_PATH] += path.data[i].key == goal.data[0].key
            values[EQUATIONS_ON_PATH] += path.data[i].traits & EQUALITY != 0
        values[GROWTH_ON_PATH] = goal.size - first_literal(path).size
        values[STEPS_TAKEN] = state.steps
        emit(values, 0, OF_ACTION, out)

    cpdef object candidate_features(self, Choice choice, Action action, SparseVector out):
        cdef ProofState state = self.state_of(choice)
        cdef int[SIZE] values
        cdef Preview preview = state.preview(action)
        cdef Cells goal = first_literal(state.goal_cells()), clause = state.action_cells(action)
        cdef Cells literal = first_literal(clause)
        cdef Py_ssize_t i
        for i in range(OF_ACTION, SIZE):
            values[i] = 0
        sum_up(preview.opened, &values[OPENED])
        sum_up(preview.waiting, &values[WAITING])
        values[BINDINGS] = preview.bindings
        values[COPIES] = preview.copies
        values[COPIES_ON_PATH] = preview.copies_on_path
        values[PREMISE_COPIES] = preview.premise_copies
        values[ROLE + (preview.role & 7)] = 1
        match(goal, literal, values)
        values[LITERAL_SIZE] = literal.size
        values[LEFT_SIZE] = subterm_end(literal, 1) - 1
        values[CLAUSE_SIZE] = clause.size
        values[FIRST_GROWTH] = first_literal(preview.opened.goals).size - goal.size
        values[LARGEST_GROWTH] = values[OPENED + LARGEST] - goal.size
        values[HARD_GROWTH] = values[OPENED + HARD_SYMBOLS] - goal.size
        emit(values, OF_ACTION, SIZE, out)


cdef int emit(const int* values, uint32_t begin, uint32_t end, SparseVector out) except -1:
    cdef uint32_t i
    out.reserve(end - begin)
    for i in range(begin, end):
        out.data[out.size] = Entry(i, values[i])
        out.size += values[i] != 0
    return 0


cdef void sum_up(Outlook outlook, int* values) noexcept:
    cdef Py_ssize_t number, begin = 0, end
    cdef int variables, steps, size, deepest = 0, fresh = 0, foreign = 0
    cdef bint closable, hard, positive, equality
    cdef const Cell* cell
    cdef const Prospect* prospect
    values[COUNT] = outlook.size
    for number in range(outlook.size):
        # In one pass, with the sums in registers.
        end, variables = begin, 0
        while True:
            cell = outlook.goals.data + end
            variables += cell.kind == VARIABLE
            deepest = max(deepest, <int>cell.depth)
            fresh += cell.traits & FRESH != 0
            foreign += (cell.kind != VARIABLE) & (cell.traits & IN_CONJECTURE == 0)
            end += 1
            if end >= outlook.goals.size or not outlook.goals.data[end].depth:
                break
        size = end - begin
        positive = outlook.goals.data[begin].kind == POSITIVE
        equality = outlook.goals.data[begin].traits & EQUALITY != 0
        values[SYMBOLS] += size
        values[LARGEST] = max(values[LARGEST], size)
        values[VARIABLES] += variables
        values[GROUND] += variables == 0
        values[BARE] += 0 < variables == size - 1
        values[POSITIVES] += positive
        values[EQUATIONS if positive else INEQUATIONS] += equality

        prospect = outlook.prospects + number
        steps = prospect.extensions + prospect.reductions
        closable = prospect.units or prospect.reductions
        hard = not (closable or prospect.settled)
        values[SETTLED] += prospect.settled
        values[REPEATED] += prospect.repeated
        values[STUCK] += hard and not (steps or prospect.only_rewrites)
        values[ONLY_REWRITES] += hard and prospect.only_rewrites
        values[CLOSABLE] += closable
        values[GROUND_CLOSABLE] += closable and variables == 0
        values[REDUCIBLE] += prospect.reductions > 0
        values[HARD] += hard
        values[HARD_SYMBOLS] += hard * size
        values[HARD_WITH_VARIABLES] += hard and variables > 0
        values[FEWEST_OPENED] += hard * prospect.fewest_opened
        values[FEWEST_STEPS] = min(values[FEWEST_STEPS], steps) if number else steps
        values[STEPS] += steps
        begin = end
    values[DEEPEST], values[FRESH_SYMBOLS], values[FOREIGN_SYMBOLS] = deepest, fresh, foreign


cdef void match(Cells goal, Cells literal, int* values) noexcept:
    """Walks the arguments of both side by side, until they differ."""
    cdef Py_ssize_t i = 1, j = 1
    cdef bint goal_variable, clause_variable
    while i < goal.size and j < literal.size:
        goal_variable, clause_variable = goal.data[i].kind == VARIABLE, literal.data[j].kind == VARIABLE
        if goal_variable or clause_variable:
            values[GOAL_VARIABLES_FILLED] += not clause_variable
            values[CLAUSE_VARIABLES_FILLED] += not goal_variable
            i, j = subterm_end(goal, i), subterm_end(literal, j)
        elif goal.data[i].key == literal.data[j].key:
            values[SHARED_SYMBOLS] += 1
            i, j = i + 1, j + 1
        else:
            return
