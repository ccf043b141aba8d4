from libc.stdint cimport int32_t, int64_t, uint8_t, uint16_t, uint32_t, uint64_t
from libcpp cimport bool
from libcpp.vector cimport vector


cdef extern from "lookahead.hpp" namespace "connection":
    cdef cppclass Stack[T]:
        uint32_t size
        T& operator[](uint32_t)

    cdef struct Ref:
        uint32_t cell, offset

    cdef struct Signed:
        Ref atom
        int32_t key

    cdef struct ViewCell:
        uint64_t key
        uint32_t arity
        uint16_t depth
        uint8_t kind, traits

    cdef struct Prospect:
        uint8_t units

    cdef cppclass Outlook:
        Stack[ViewCell] cells
        Stack[Prospect] prospects

    cdef struct Copies:
        int in_tableau, on_path, of_premise

    cdef cppclass Preview:
        Outlook opened, waiting
        int bindings, role
        Copies copies
        uint64_t digest

    cdef struct Place:
        int32_t clause, literal

    cdef struct Options:
        bool safe_cut, exclusive_cut, inclusive_cut, regularity, lemmas, specific_first, rewrite
        int path_limit

    cdef struct Goal:
        Ref atom
        int32_t key, depth, record, literal

    cdef struct Record:
        int rule
        int32_t goal, clause, literal, other
        uint32_t offset

    cdef cppclass Terms:
        Stack[uint32_t] trail
        bool gave_up

    cdef struct Front:
        int32_t goal_count

    const uint32_t VIEW_LITERALS, PLACES

    cdef cppclass Matrix:
        vector[ViewCell] symbols
        vector[vector[uint32_t]] start_clauses
        uint32_t lone_variable
        bool shares_keys

        void add_clause(int32_t role, int32_t premise, bool conjecture, bool equation_source) except +
        void add_literal(Terms& terms, bool positive, bool equation, const vector[int32_t]& heads) except +
        void index(Terms& terms, vector[bool] usable, int work_limit) except +

    cdef cppclass Tableau:
        Options options
        Matrix matrix
        Terms terms
        Front front
        Stack[Goal] goals
        Stack[Record] records
        int redundant_from
        bool bounded, dropped

        Tableau& assign "operator="(const Tableau&) except +
        int steps()
        bool closed()
        bool has_goal()
        const Goal& current()
        void restart(int stage, int bound)
        void undo(uint32_t steps)

    void list_moves(Tableau&, Stack[int64_t]& out) except +
    bool apply_move(Tableau&, int64_t action, uint32_t& hint) except +

    void choose_goals(const Tableau&, uint32_t most, Stack[Signed]& chosen) except +
    void choose_path(const Tableau&, uint32_t most, Stack[Signed]& chosen) except +
    bool choose_action(const Tableau&, int64_t action, uint32_t most, Stack[Signed]& chosen) except +
    void view(const Tableau&, const Stack[Signed]& chosen, Stack[ViewCell]& out) except +
    void outline(const Tableau&, const Stack[Signed]& chosen, Stack[ViewCell]& out) except +
    bool view_action(const Tableau&, int64_t action, Stack[Signed]& chosen, Stack[ViewCell]& out) except +
    bool spell(const Terms&, Ref term, size_t most, vector[int32_t]& out) except +

    void place_goals(const Tableau&, const Stack[Signed]& chosen, Stack[Place]& out) except +
    bool place_action(const Tableau&, int64_t action, Place& out)

    cdef cppclass Lookahead:
        Outlook open
        Preview preview

        void note_change()
        void survey_open_goals(Tableau&) except +
        bool preview_move(Tableau&, int64_t action) except +
        void spell(Outlook&) except +
