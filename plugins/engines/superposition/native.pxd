from libc.stdint cimport int16_t, int32_t, int64_t, uint16_t, uint32_t
from libcpp cimport bool
from libcpp.vector cimport vector


cdef extern from "training_data.hpp":
    pass

cdef extern from "prover.hpp" namespace "superposition":
    enum:
        TRUTH, QUEUES, FACTS

    enum Progress:
        GOING_ON, REFUTED, SATURATED, STOPPED

    enum Step:
        INPUT

    enum Preference:
        pass

    enum Exemption:
        pass

    cppclass Head "superposition::Symbol":
        int arity, sort, level, weight, rank, cost, distance, rarity
        bool fresh

    cppclass Term:
        int32_t head, size
        int16_t arity
        Term** arguments

    cppclass Terms:
        vector[Head] symbols
        size_t count()

    cppclass Stored "superposition::Literal":
        Term* sides[2]
        int32_t sort
        bool positive, selected

    cppclass Clause:
        vector[Stored] literals
        vector[Stored] instances[2]
        Clause* parents[2]
        Step step
        int32_t position, number
        bool active, generates

    cppclass Watch:
        bool (*ask)(void*, bool) except? False
        void* caller
        bool complete

    cppclass Ordering:
        bool lpo

    cppclass Simplifications:
        bool rewriting, backward_rewriting, subsumption, backward_subsumption, subsumption_resolution
        bool units, condensation, permutations, inlining
        int joinability, sampled_orders

    cppclass Simplifier:
        Simplifications uses

    cppclass Inferences:
        bool only_prime

    cppclass Selection:
        Preference preference
        Exemption exemption
        bool any_sign

    cppclass Weights:
        float variable, larger_side, positive, literal, depth, distance, like_goal

    cppclass Queues:
        int shares[QUEUES]
        size_t most_waiting

    cppclass Candidates:
        vector[uint32_t] numbers
        vector[uint16_t] facts
        vector[int] roots, cells
        vector[size_t] starts
        size_t size()

    cppclass Gate:
        float share

    cppclass Replay:
        pass

    cppclass Guidance:
        Gate gate
        Candidates unscored, training_data
        void repeat(const Replay& replay) except +
        void take_scores(const vector[float]& scores) except +

    cppclass Prover:
        Guidance guidance
        Terms terms
        Watch watch
        Ordering ordering
        Simplifier simplifier
        Inferences inferences
        Selection selection
        Weights weights
        Queues queues
        bool inputs_first, only_support, drops_orphans, keeps_joinable, can_stop
        float reach
        vector[Clause*] given
        Clause* empty
        int64_t generated
        Clause* add_input(const vector[int]& cells, int position, int distance, bool of_goal) except +
        void unfold(Clause* definition, int side) except +
        void describe(const vector[int]& formulas) except +
        Progress step() except +*
        Progress give(int64_t number) except +*
        Progress offer(size_t count, int64_t but) except +*
        Progress resaturate() except +

    cppclass TrainingData:
        Replay replay
        void plan(const Prover& search, size_t most) except +
        vector[int] rewards(const Guidance& repeated) except +

    int size_of(const vector[Stored]& literals)
    vector[const Clause*] ancestry(const Clause* last) except +
