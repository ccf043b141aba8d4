// Literals and clauses. Every literal is an equation: an atom equals the term `truth`.
#pragma once

#include "settings.hpp"
#include "terms.hpp"

namespace superposition {

constexpr int NEITHER = 2;  // of two sides
constexpr int MOST_LITERALS = 1000;

struct Literal {
    Term* sides[2];
    int32_t sort;
    bool positive;
    // These are set as a clause becomes active.
    uint8_t greater = NEITHER;
    bool maximal = false, selected = false;

    bool is_equation() const { return sort != TRUTH; }
    int size() const { return sides[0]->size + (is_equation() ? sides[1]->size : 0); }
    uint64_t variables() const { return sides[0]->variables | sides[1]->variables; }
    bool may_be_greater(int side) const { return greater != 1 - side; }
    Literal with(Term* left, Term* right) const { return {{left, right}, sort, positive}; }

    bool has_atom_of(const Literal& other) const {
        return sort == other.sort && ((sides[0] == other.sides[0] && sides[1] == other.sides[1]) ||
                                      (sides[0] == other.sides[1] && sides[1] == other.sides[0]));
    }
};

using Literals = std::vector<Literal>;

inline int size_of(const Literals& literals) {
    int64_t size = 0;
    for (const Literal& literal : literals) size += literal.size();
    return std::min<int64_t>(size, HUGE_SIZE);
}

// search.pyx has their names.
enum Step : uint8_t {
    INPUT,
    DEFINITION,
    RESOLUTION,
    FACTORING,
    SUPERPOSITION,
    EQUALITY_RESOLUTION,
    EQUALITY_FACTORING,
    REWRITING,
    SUBSUMPTION_RESOLUTION,
    CONDENSATION,
};

// What a clause inherits, for the queues and for a model.
struct History {
    int32_t depth = 0;            // generating inferences on the longest way from an input
    int32_t distance = 0;         // the least of its inputs', from the goal
    float inputs = 1, goals = 0;  // the leaves of its derivation as a tree, and those that are of the goal
    int32_t root = 0;             // the number of the input that the main parents lead to

    bool supported() const { return goals > 0; }

    History with(const History& other) const {
        float leaves = inputs + other.inputs, scale = leaves > 1e30f ? 0.5f : 1;
        return {std::max(depth, other.depth), std::min(distance, other.distance), scale * leaves,
                scale * (goals + other.goals), root};
    }
};

// A clause that was given, or a step on the way to one. It follows from the `instances` of its `parents`,
// in which a variable is the same as in its own literals. The main parent is the last.
struct Clause {
    Literals literals;
    Step step = INPUT;
    Clause* parents[2] = {nullptr, nullptr};
    Literals instances[2];
    int32_t position = -1;  // of an input, in the matrix
    History history;

    bool active = false;
    bool generates = false;  // an active clause may only simplify
    bool has_selection = false;
    int32_t maximal = 0;     // literals
    int32_t number = -1;     // among those that were ever active
    int32_t waited_as = -1;  // the number of the waiting clause that it was made from
    Step born = INPUT;       // the inference that it is a simplified form of

    bool is_eligible(const Literal& literal) const {
        return has_selection ? literal.selected : literal.maximal;
    }
    bool is_equation() const {
        return literals.size() == 1 && literals[0].positive && literals[0].is_equation();
    }
};

// Thrown where the budget ends.
struct Stopped {};

struct Watch {
    bool (*ask)(void* caller, bool inference) = nullptr;
    void* caller = nullptr;
    bool complete = true;  // no clause was lost to a limit

    void check(bool inference = false) const {
        if (ask && !ask(caller, inference)) throw Stopped();
    }
};

// What all the parts of one search share.
struct Context {
    Terms& terms;
    const Settings& settings;
    Watch& watch;
};

}  // namespace superposition
