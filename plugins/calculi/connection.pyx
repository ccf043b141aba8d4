"""The connection calculus.

A proof starts with a copy of one clause, whose literals become goals. An *extension* closes a
goal against a complementary literal in a new copy of a clause; that copy's other literals become
goals, with the closed goal on their path. A *reduction* closes a goal against a complementary
literal on its path. A *rewrite* replaces a subterm of a goal by the other side of an equation;
the new goal joins the other literals of the equation's clause. One substitution serves the whole
tableau, and it is closed when no goal is left.
"""

from cpython.exc cimport PyErr_CheckSignals
from libc.stdint cimport UINT32_MAX, int32_t, int64_t, uint32_t
from libc.string cimport memcpy
from libcpp cimport bool
from libcpp.vector cimport vector

from rlcop_core.buffers cimport (
    EQUALITY,
    FRESH,
    IN_CONJECTURE,
    Action,
    Actions,
    Cell,
    Cells,
    Outlook,
    Preview,
    Prospect,
)
from rlcop_core.contracts cimport Calculus, ProofState
from rlcop_plugins.calculi.engine cimport (
    VIEW_LITERALS,
    Forecaster,
    Options,
    Origin,
    Record,
    Ref,
    Stack,
    SymbolInfo,
    ViewCell,
    ViewOutlook,
    ViewPreview,
)

from hashlib import blake2b

from rlcop_core import EQUALS, Literal, Move, ProofTooLarge, Role, Rule, Step

MAX_SPELLED = 5_000_000  # symbols in a proof, or in a view for Python
ROLES = {role: number for number, role in enumerate(Role)}


cdef class Connection(Calculus):
    """Connection tableaux: start, extension and reduction steps, and optionally rewrite steps."""

    cdef object params

    def __init__(self, params):
        self.params = params

    cpdef ProofState start(self, object matrix):
        return ConnectionState(matrix, self.params)


cdef class ConnectionState(ProofState):
    cdef Forecaster engine
    cdef Stack[int64_t] listed
    cdef Stack[ViewCell] goal_view, path_view, action_view
    cdef ViewOutlook goal_outlook
    cdef ViewPreview action_preview
    cdef bint goals_viewed, path_viewed, surveyed
    cdef bint lacks_axioms
    cdef list symbols
    cdef list variables  # by clause, their names
    cdef Py_ssize_t spelling_room

    def __cinit__(self, matrix, params):
        cdef vector[bool] usable
        rewrite = params.equality != "axioms"
        self.engine.options = Options(
            safe_cut=params.cut != "none",
            exclusive_cut=params.cut == "exclusive",
            inclusive_cut=params.cut == "inclusive",
            regularity=params.regularity,
            lemmas=params.lemmas,
            specific_first=params.goal_order == "most-specific",
            rewrite=rewrite,
            path_limit=params.path_limit,
        )
        self.symbols = []
        self.variables = []
        numbers, premises = {}, {}
        for clause in matrix.clauses:
            PyErr_CheckSignals()
            self.add_clause(clause, numbers, matrix.fresh)
            premise = premises.setdefault((clause.role, clause.source), len(premises))
            self.engine.origins.push_back(Origin(ROLES[clause.role], premise))
            usable.push_back(not (rewrite and is_replaced(clause, params.equality)))
            self.lacks_axioms |= not usable.back()
        self.engine.add_lone_variable()
        self.engine.prepare(usable, numbers.get(EQUALS, -1) if rewrite else -1, params.work_limit)
        self.stages = self.engine.start_clauses.size()
        self.publish()

    cdef add_clause(self, clause, dict numbers, fresh):
        cdef vector[int32_t] heads
        cdef dict variables = {}
        cdef Py_ssize_t missing
        cdef bint conjecture = clause.role is Role.CONJECTURE
        self.engine.add_clause(conjecture, clause.role in (Role.CONJECTURE, Role.AXIOM))
        for positive, atom in clause.literals:
            heads.clear()
            missing = 1
            for cell in atom:
                if missing == 0:
                    raise ValueError(f"{atom} is not a term")
                missing -= 1
                if isinstance(cell, str):
                    heads.push_back(~<int32_t>variables.setdefault(cell, len(variables)))
                    continue
                if cell not in numbers:
                    numbers[cell] = len(numbers)
                    self.add_symbol(cell, fresh.get(cell))
                heads.push_back(numbers[cell])
                if conjecture:
                    self.engine.symbols[heads.back()].traits |= IN_CONJECTURE
                missing += self.engine.arities[heads.back()]
            if missing or heads[0] < 0:
                raise ValueError(f"{atom} is not an atom")
            self.engine.add_literal(positive, heads)
        self.variables.append(tuple(variables))

    cdef add_symbol(self, symbol, fresh_key):
        digest = blake2b((fresh_key or symbol.name).encode(errors="replace"), digest_size=8).digest()
        traits = EQUALITY * (symbol == EQUALS) + FRESH * (fresh_key is not None)
        self.engine.symbols.push_back(SymbolInfo(int.from_bytes(digest, "little"), traits))
        self.engine.arities.push_back(symbol.arity)
        self.symbols.append(symbol)

    cdef inline void publish(self) noexcept:
        self.steps = self.engine.steps()
        self.closed = self.engine.closed()
        self.goal_count = self.engine.front.goal_count
        self.path_length = self.engine.current().depth if self.engine.has_goal() else 0
        self.redundant_from = self.engine.redundant_from
        self.goals_viewed = self.path_viewed = self.surveyed = False
        self.publish_losses()

    cdef inline void publish_losses(self) noexcept:
        self.bounded = self.engine.bounded
        self.incomplete = self.engine.dropped or self.engine.terms.gave_up or self.lacks_axioms

    cpdef object restart(self, int stage=0, int bound=0):
        if not 0 <= stage < self.stages:
            raise ValueError(f"there is no stage {stage}")
        self.engine.restart(stage, bound)
        self.publish()

    cpdef object list_actions(self, Actions out):
        self.engine.list(self.listed)
        if self.listed.size:
            if out.size + self.listed.size > out.capacity:
                out.reserve(self.listed.size)
            memcpy(out.data + out.size, &self.listed[0], self.listed.size * sizeof(Action))
            out.size += self.listed.size
        self.publish_losses()

    cpdef object apply(self, Action action):
        if not self.engine.apply(action):
            raise illegal(action)
        self.publish()

    cpdef object undo(self, int steps):
        if not 0 <= steps <= self.steps:
            raise ValueError(f"cannot go back to step {steps} from step {self.steps}")
        self.engine.undo(steps)
        self.publish()

    cpdef int binding_count(self) except -1:
        return self.engine.terms.trail.size

    cpdef int rule(self, Action action) except -1:
        return action & 7

    cdef Cells goal_cells(self) except *:
        if not self.goals_viewed:
            self.engine.choose_goals(VIEW_LITERALS)
            self.engine.view_chosen(self.goal_view)
            self.goals_viewed = True
        return cells_of(self.goal_view)

    cdef Cells path_cells(self) except *:
        if not self.path_viewed:
            self.engine.choose_path(VIEW_LITERALS)
            self.engine.view_chosen(self.path_view)
            self.path_viewed = True
        return cells_of(self.path_view)

    cdef Cells action_cells(self, Action action) except *:
        if not self.engine.view_action(action, self.action_view):
            raise illegal(action)
        return cells_of(self.action_view)

    cdef Outlook outlook(self) except *:
        if not self.surveyed:
            self.engine.outlook(self.goal_outlook)
            self.surveyed = True
        return outlook_of(self.goal_outlook)

    cdef Preview preview(self, Action action) except *:
        cdef ViewPreview* found = &self.action_preview
        if not self.engine.preview(action, found[0]):
            raise illegal(action)
        return Preview(
            outlook_of(found.opened),
            outlook_of(found.waiting),
            found.bindings,
            found.role,
            found.copies,
            found.copies_on_path,
            found.premise_copies,
        )

    def goals(self):
        self.engine.choose_goals(UINT32_MAX)
        return self.spell_chosen()

    def path(self):
        self.engine.choose_path(UINT32_MAX)
        return self.spell_chosen()

    def describe(self, action):
        if not self.engine.choose_action(action, UINT32_MAX):
            raise illegal(action)
        return Move(Rule(self.rule(action)), self.spell_chosen())

    def tableau(self):
        self.spelling_room = MAX_SPELLED
        return tuple([self.step(self.engine.records[i]) for i in range(self.engine.records.size)])

    cdef step(self, Record record):
        rule = Rule(record.rule)
        if record.clause < 0:
            return Step(rule, self.place(record.goal), target=self.place(record.other))
        substitution = tuple(
            [
                (name, self.spell(self.engine.variable_term(record.offset + i)))
                for i, name in enumerate(self.variables[record.clause])
            ]
        )
        rewritten = None
        if record.other >= 0:
            atom = self.spell(self.engine.goals[record.other].atom)
            rewritten = Literal(self.engine.goals[record.other].key & 1 == 1, atom)
        goal = self.place(record.goal)
        return Step(rule, goal, record.clause, record.literal, substitution, None, rewritten)

    cdef place(self, int32_t goal):
        return None if goal < 0 else (self.engine.goals[goal].record, self.engine.goals[goal].literal)

    cdef tuple spell_chosen(self):
        cdef uint32_t i
        self.spelling_room = MAX_SPELLED
        return tuple(
            [
                Literal(self.engine.chosen[i].key & 1 == 1, self.spell(self.engine.chosen[i].atom))
                for i in range(self.engine.chosen.size)
            ]
        )

    cdef tuple spell(self, Ref term):
        cdef vector[int32_t] heads
        if not self.engine.spell(term, self.spelling_room, heads):
            raise ProofTooLarge(f"the tableau's terms have more than {MAX_SPELLED:,} symbols")
        self.spelling_room -= heads.size()
        return tuple([f"V{~head}" if head < 0 else self.symbols[head] for head in heads])


cdef bint is_replaced(clause, equality) except -1:
    """Whether rewrite steps stand in for this clause.

    They never rewrite from a variable, nor with an equation on the path. Congruence of predicates does.
    """
    if clause.role is Role.CONGRUENCE:
        return equality == "rewrite" or all([atom[0] == EQUALS for _, atom in clause.literals])
    return clause.role is Role.TRANSITIVITY


cdef inline Cells cells_of(Stack[ViewCell]& view) noexcept:
    return Cells(<const Cell*>&view[0], view.size)


cdef inline Outlook outlook_of(ViewOutlook& view) noexcept:
    return Outlook(cells_of(view.cells), <const Prospect*>&view.prospects[0], view.prospects.size)


cdef illegal(Action action):
    return ValueError(f"{action} is not an action in this state")
