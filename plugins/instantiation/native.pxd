from libc.stdint cimport int32_t, uint8_t, uint64_t
from libcpp cimport bool
from libcpp.vector cimport vector


cdef extern from "rounds.hpp" namespace "instantiation":
    ctypedef int32_t Id

    enum:
        FACTS, SOURCES

    enum Progress:
        CHOOSING, REFUTED, SATURATED, STUCK, STOPPED

    struct Head "instantiation::Symbol":
        int arity, sort
        bool equality

    struct Ground "instantiation::Term":
        Id symbol
        int arity, size

    cppclass Range:
        size_t size()
        Id operator[](size_t)

    cppclass Terms:
        vector[Head] symbols
        Id count()
        const Ground& operator[](Id)
        Range arguments(Id)

    cppclass EGraph:
        Id find(Id)

    struct Watch:
        bool (*ask)(void*, bool) noexcept
        void* caller

    struct Options:
        bool conflicts, units, triggers, enumeration
        int relevance, multi_triggers, axiom_generation, conflict_rounds
        int batch, work, work_growth, spread, enumerated
        float growth, fair_share, order_cost
        float costs[32]
        float source_costs[8]

    struct Candidate:
        Id pattern
        uint8_t facts[32]

    struct Instance:
        Id pattern
        uint8_t facts[32]

    cppclass Candidates:
        vector[Candidate] list

    cppclass Pattern:
        float effort
        int fired
        int variables()

    cppclass Solver:
        pass

    cppclass ProofStep:
        Id origin
        vector[Id] literals, hints

    cppclass Rounds:
        Options options
        Watch watch
        Terms terms
        EGraph graph
        Solver solver
        Candidates candidates
        vector[Pattern] patterns
        vector[Instance] instances
        vector[Candidate] passed_over
        int rounds

        void add_clause(const vector[int]& sorts, bool conjecture) except +
        void add_literal(bool positive, const vector[Id]& heads) except +
        Progress begin(const vector[Id]& witnesses, uint64_t seed) except +
        Progress gather() except +
        Progress add_best(const vector[float]& scores) except +
        vector[Id] literals_of(const Instance&) except +

    vector[ProofStep] refutation(Solver&) except +
