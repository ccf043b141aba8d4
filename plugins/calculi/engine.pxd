from libc.stdint cimport int32_t, int64_t, uint8_t, uint32_t, uint64_t
from libcpp cimport bool
from libcpp.vector cimport vector


cdef extern from "outlook.hpp" namespace "connection":
    cdef cppclass Stack[T]:
        uint32_t size
        T& operator[](uint32_t)

    cdef struct Ref:
        uint32_t cell

    cdef struct Signed:
        Ref atom
        int32_t key

    cdef struct SymbolInfo:
        uint64_t key
        uint8_t traits

    cdef struct ViewCell:
        uint64_t key

    cdef struct ViewProspect "connection::Prospect":
        uint8_t units

    cdef cppclass ViewOutlook "connection::Outlook":
        Stack[ViewCell] cells
        Stack[ViewProspect] prospects

    cdef cppclass ViewPreview "connection::Preview":
        ViewOutlook opened, waiting
        int bindings, role, copies, copies_on_path, premise_copies

    cdef struct Origin:
        int32_t role, premise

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

    cdef struct Front "connection::Tableau::Front":
        int32_t goal_count

    const uint32_t VIEW_LITERALS "connection::Viewer::VIEW_LITERALS"

    cdef cppclass Forecaster:
        Terms terms
        Options options
        Front front
        vector[uint32_t] arities
        vector[SymbolInfo] symbols
        vector[Origin] origins
        vector[vector[uint32_t]] start_clauses
        Stack[Goal] goals
        Stack[Record] records
        Stack[Signed] chosen
        int redundant_from
        bool bounded, dropped

        void add_clause(bool conjecture, bool equation_source) except +
        void add_literal(bool positive, const vector[int32_t]& heads) except +
        void add_lone_variable() except +
        void prepare(const vector[bool]& usable, int32_t equals, int work_limit) except +

        int steps()
        bool closed()
        bool has_goal()
        const Goal& current()
        void restart(int stage, int bound)
        void undo(uint32_t steps)
        void list(Stack[int64_t]& out) except +
        bool apply(int64_t action) except +

        void choose_goals(uint32_t most) except +
        void choose_path(uint32_t most) except +
        bool choose_action(int64_t action, uint32_t most) except +
        void view_chosen(Stack[ViewCell]& out) except +
        bool view_action(int64_t action, Stack[ViewCell]& out) except +
        void outlook(ViewOutlook& out) except +
        bool preview(int64_t action, ViewPreview& out) except +
        bool spell(Ref term, size_t most, vector[int32_t]& out) except +
        Ref variable_term(uint32_t variable)
