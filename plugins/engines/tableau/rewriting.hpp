// The rewrite step: a subterm of the goal gives way to the other side of an equation.
#pragma once

#include "tableau.hpp"

namespace connection {

constexpr uint32_t POSITIONS = 64;  // subterms of a goal that may be rewritten

// The atom, and then its subterms that are not variables, the shallowest first.
inline void find_positions(const Terms& terms, Ref atom, Stack<Position>& positions) {
    positions.size = 0;
    positions.push({atom, NONE, 0});
    for (uint32_t at = 0; at < positions.size; at++) {
        Ref term = positions[at].term;
        uint32_t end = term.cell + terms.cells[term.cell].size;
        for (uint32_t slot = term.cell + 1; slot < end; slot += terms.cells[slot].size) {
            if (positions.size == POSITIONS) return;
            Ref argument = terms.resolve({slot, term.offset});
            if (terms.cells[argument.cell].head >= 0) positions.push({argument, int32_t(at), slot});
        }
    }
}

// Offers each rewrite of the goal until one is accepted.
template <class Accept>
bool find_rewrite(Tableau& t, const Goal& goal, Accept accept) {
    const Index<Equation>& equations = t.matrix.equations;
    uint32_t trail = t.terms.trail.size;
    find_positions(t.terms, goal.atom, t.positions);
    for (uint32_t at = 1; at < t.positions.size; at++) {
        int32_t top = t.terms.cells[t.positions[at].term.cell].head;
        for (uint32_t i = equations.starts[top]; i < equations.starts[top + 1]; i++) {
            bool unifies = t.terms.unify(t.fresh(equations.items[i].from), t.positions[at].term);
            t.terms.rewind(trail);
            if (unifies && accept(Move{REWRITE, i, at})) return true;
        }
    }
    return false;
}

inline bool has_rewrite(Tableau& t, const Goal& goal) {
    return find_rewrite(t, goal, [](Move) { return true; });
}

// The new atom copies only the symbols above the position. Variables share all the rest.
inline void rewrite(Tableau& t, int32_t goal, Move move) {
    Terms& terms = t.terms;
    const Equation& equation = t.matrix.equations.items[move.index];
    Ref built = t.fresh(equation.to);
    int32_t record = t.open_clause(REWRITE, goal, equation.clause, equation.literal);
    for (Position at = t.positions[move.position]; at.parent != NONE; at = t.positions[at.parent]) {
        Ref old = t.positions[at.parent].term, copy = t.fresh(terms.cells.size);
        Cell top = terms.cells[old.cell];
        uint32_t arity = t.matrix.symbols[top.head].arity;
        terms.cells.push({top.head, arity + 1, 0, 0});
        terms.bindings.reserve(arity + t.matrix.most_variables);
        int32_t argument = 0;
        for (uint32_t slot = old.cell + 1; slot < old.cell + top.size; slot += terms.cells[slot].size) {
            terms.cells.push({~argument++, 1, 0, 0});
            terms.bind(terms.bindings.size++, slot == at.slot ? built : Ref{slot, old.offset});
        }
        built = copy;
    }
    t.records[record].other = t.open_goal(built, t.goals[goal].key, goal, record, equation.literal);
}

}  // namespace connection
