// A connection tableau that is grown depth first and undone by popping stacks.
//
// Nothing that a step makes is ever changed by a later one. So the whole state is a few stack
// sizes, and undoing any number of steps only rewinds the substitution and the lemma table.
#pragma once

#include "lemmas.hpp"
#include "matrix.hpp"

namespace connection {

enum Rule { START, EXTENSION, REDUCTION, REWRITE, LEMMA };  // as in rlcop_core.Rule

// `index` is a clause, a contrapositive, a path depth or an equation. A rewrite has a position too.
struct Move {
    Rule rule;
    uint32_t index, position;

    int64_t code() const { return rule | int64_t(index) << 3 | int64_t(position) << 35; }
    static Move decode(int64_t code) { return {Rule(code & 7), uint32_t(code >> 3), uint32_t(code >> 35)}; }
};

struct Options {
    bool safe_cut, exclusive_cut, inclusive_cut;
    bool regularity, lemmas, specific_first, rewrite;
    int path_limit;
};

// What the proof of one goal has relied on so far.
struct Dependencies {
    uint32_t oldest = UINT32_MAX;  // variable that it bound
    uint64_t ancestors = 0;

    void add(Dependencies other) {
        oldest = std::min(oldest, other.oldest);
        ancestors |= other.ancestors;
    }
};

// The work list has each open goal, and below the children of a goal a link that finishes it.
struct Link {
    int32_t goal, next;
    int32_t finishes_step;  // NONE for an open goal
};

struct Front {
    int32_t open = NONE, goal_count = 0;
    bool irregular = false;
    Dependencies dependencies;
};

struct Record {
    Rule rule;
    int32_t goal, clause, literal;
    uint32_t offset;
    int32_t other;  // the goal that it refers to, or that a rewrite made
};

struct Snapshot {
    Front front;
    uint32_t trail, variables, cells, goals, links, records, lemmas;
};

// A subterm of the current goal.
struct Position {
    Ref term;
    int32_t parent;
    uint32_t slot;  // the parent's cell for this argument
};

// Data alone, so that copying it gives an independent tableau. The rules are in rules.hpp.
struct Tableau {
    Options options;
    Matrix matrix;
    Terms terms;  // the matrix's cells come first
    Front front;
    Goals goals;
    Lemmas lemmas;
    Stack<Link> links;
    Stack<Record> records;
    Stack<Snapshot> history;
    Stack<Position> positions;
    int stage = 0, bound = INT32_MAX, redundant_from = NONE;
    bool bounded = false, dropped = false;

    int steps() const { return history.size; }
    bool closed() const { return history.size && front.open == NONE; }
    bool has_goal() const { return front.open != NONE; }
    const Goal& current() const { return goals[links[front.open].goal]; }

    // A term of the matrix, in a copy of its clause whose variables are all new.
    Ref fresh(uint32_t cell) const { return {cell, terms.bindings.size}; }

    void restart(int new_stage, int new_bound) {
        undo(0);
        stage = new_stage;
        bound = new_bound > 0 ? new_bound : INT32_MAX;
        bounded = false;
        dropped = false;
        terms.gave_up = false;
    }

    int32_t begin_step(uint32_t trail) {
        redundant_from = NONE;
        return history.push({front, trail, terms.bindings.size, terms.cells.size, goals.size, links.size,
                             records.size, lemmas.size()});
    }

    void undo(uint32_t steps) {
        redundant_from = NONE;
        if (steps >= history.size) return;
        history.size = steps;
        const Snapshot& then = history[steps];
        assert(then.goals <= goals.size && then.cells <= terms.cells.size);  // steps only add
        terms.rewind(then.trail);
        lemmas.rewind(then.lemmas);
        front = then.front;
        terms.cells.size = then.cells;
        terms.bindings.size = then.variables;
        goals.size = then.goals;
        links.size = then.links;
        records.size = then.records;
    }

    int32_t open_goal(Ref atom, int32_t key, int32_t parent, int32_t record, int32_t literal) {
        int32_t made = add_goal(goals, atom, key, parent, record, literal);
        front.open = links.push({made, front.open, NONE});
        front.goal_count++;
        return made;
    }

    int32_t open_clause(Rule rule, int32_t parent, int32_t number, int32_t entered_by) {
        const Clause& clause = matrix.clauses[number];
        uint32_t offset = terms.bindings.size;
        int32_t record = records.push({rule, parent, number, entered_by, offset, NONE});
        terms.bindings.size += clause.variables;
        terms.bindings.reserve(matrix.most_variables);
        for (int32_t i = clause.size; i-- > 0;) {
            const Literal& literal = matrix.literals[clause.begin + i];
            if (i != entered_by) open_goal({literal.atom, offset}, literal.key, parent, record, i);
        }
        return record;
    }

    void reduce(int32_t goal, int32_t target) {
        assert(goals[target].depth < goals[goal].depth && (goals[target].key ^ goals[goal].key) == 1);
        records.push({REDUCTION, goal, NONE, NONE, 0, target});
        front.dependencies.ancestors |= depth_bit(goals[target].depth);
    }
};

}  // namespace connection
