// Reads literals out of a tableau, with the substitution applied.
#pragma once

#include "rules.hpp"

namespace connection {

// Features and sizes see this much of a literal and of a whole view, however the terms grow.
constexpr uint32_t LITERAL_CELLS = 250, VIEW_LITERALS = 128, PLACES = 12;

struct Signed {
    Ref atom;
    int32_t key;
    int32_t goal = NONE;  // if it is one
};

using Chosen = Stack<Signed>;

inline void choose_goals(const Tableau& t, uint32_t most, Chosen& chosen) {
    chosen.size = 0;
    for (int32_t at = t.front.open; at != NONE && chosen.size < most; at = t.links[at].next) {
        const Goal& goal = t.goals[t.links[at].goal];
        if (t.links[at].finishes_step == NONE) chosen.push({goal.atom, goal.key, t.links[at].goal});
    }
}

inline void choose_path(const Tableau& t, uint32_t most, Chosen& chosen) {
    chosen.size = 0;
    for (int32_t at = t.has_goal() ? t.current().parent : NONE; at != NONE && chosen.size < most;
         at = t.goals[at].parent)
        chosen.push({t.goals[at].atom, t.goals[at].key, at});
}

// Laid out as rlcop_core.buffers.Place.
struct Place {
    int32_t clause, literal;
};

// A rewritten goal is taken to come from its equation.
inline Place origin_of(const Tableau& t, const Goal& goal) {
    return {t.records[goal.record].clause, goal.literal};
}

// For a move that fits.
inline Place origin_of(const Tableau& t, Move move) {
    auto place = [](auto& item) { return Place{int32_t(item.clause), int32_t(item.literal)}; };
    if (move.rule == EXTENSION) return place(t.matrix.contrapositives.items[move.index]);
    if (move.rule == REWRITE) return place(t.matrix.equations.items[move.index]);
    if (move.rule == REDUCTION) return origin_of(t, t.goals[ancestor(t.goals, t.current(), move.index)]);
    return {int32_t(move.index), NONE};
}

inline bool place_action(const Tableau& t, int64_t code, Place& out) {
    if (!fits(t, Move::decode(code))) return false;
    out = origin_of(t, Move::decode(code));
    return true;
}

inline void place_goals(const Tableau& t, const Chosen& chosen, Stack<Place>& out) {
    out.size = 0;
    for (uint32_t i = 0; i < chosen.size; i++) out.push(origin_of(t, t.goals[chosen[i].goal]));
}

inline bool choose_action(const Tableau& t, int64_t code, uint32_t most, Chosen& chosen) {
    Move move = Move::decode(code);
    chosen.size = 0;
    if (!fits(t, move)) return false;
    if (move.rule == REDUCTION) {
        const Goal& target = t.goals[ancestor(t.goals, t.current(), move.index)];
        chosen.push({target.atom, target.key});
        return true;
    }
    Place place = origin_of(t, move);
    const Clause& clause = t.matrix.clauses[place.clause];
    for (uint32_t i = 0, first = std::max(place.literal, 0); i < std::min(clause.size, most); i++) {
        const Literal& literal = t.matrix.literals[clause.begin + (i == 0 ? first : i - (i <= first))];
        chosen.push({t.fresh(literal.atom), literal.key});
    }
    return true;
}

// A term that a rewrite has built is one symbol above variables, and has no depths in the matrix.
inline ViewCell* view_term(const Tableau& t, Ref term, uint16_t depth, ViewCell* out, const ViewCell* limit) {
    const Terms& terms = t.terms;
    const Cell* cells = &terms.cells[0];
    const ViewCell* views = t.matrix.symbols.data();
    const uint16_t* depths = term.cell < t.matrix.depths.size() ? t.matrix.depths.data() : nullptr;
    uint32_t top = term.cell, end = top + cells[top].size;
    for (uint32_t at = top; at < end && out < limit; at++) {
        uint16_t own = depth + (depths ? depths[at] - depths[top] : at != top);
        Ref argument = terms.resolve({at, term.offset});
        const Cell& cell = cells[argument.cell];
        if (cell.head < 0) {
            *out++ = {ViewCell::VARIABLE_KEY, 0, own, ViewCell::VARIABLE, 0};
        } else if (cells[at].head >= 0 || cell.size == 1) {
            *out = views[cell.head];
            out++->depth = own;
        } else {
            out = view_term(t, argument, own, out, limit);
        }
    }
    return out;
}

inline void view_literal(const Tableau& t, Signed literal, Stack<ViewCell>& out,
                         uint32_t most = LITERAL_CELLS) {
    uint32_t top = out.size;
    bool positive = literal.key & 1;
    out.reserve(most);
    out.size = view_term(t, literal.atom, 0, &out[top], &out[top] + most) - &out[0];
    out[top].kind = positive ? ViewCell::POSITIVE : ViewCell::NEGATIVE;
    if (!positive) out[top].key ^= ViewCell::NEGATION_KEY;
}

inline void view(const Tableau& t, const Chosen& chosen, Stack<ViewCell>& out) {
    out.size = 0;
    for (uint32_t i = 0; i < chosen.size; i++) view_literal(t, chosen[i], out);
}

// The first literal, and the predicates of the others.
inline void outline(const Tableau& t, const Chosen& chosen, Stack<ViewCell>& out) {
    out.size = 0;
    for (uint32_t i = 0; i < chosen.size; i++) view_literal(t, chosen[i], out, i ? 1 : LITERAL_CELLS);
}

// A rewrite's equation is shown in the direction that it is used.
inline bool view_action(const Tableau& t, int64_t code, Chosen& chosen, Stack<ViewCell>& out) {
    if (!choose_action(t, code, VIEW_LITERALS, chosen)) return false;
    view(t, chosen, out);
    Move move = Move::decode(code);
    const std::vector<Equation>& equations = t.matrix.equations.items;
    if (move.rule == REWRITE && equations[move.index].to < equations[move.index].from) {
        uint32_t right = 2, end;
        while (right < out.size && out[right].depth > 1) right++;
        for (end = right; end < out.size && out[end].depth > 0;) end++;
        std::rotate(out.room.begin() + 1, out.room.begin() + right, out.room.begin() + end);
    }
    return true;
}

// The whole term: symbols, and ~number for a free variable. False if it passes `most` cells.
inline bool spell(const Terms& terms, Ref term, size_t most, std::vector<int32_t>& out) {
    out.clear();
    std::vector<Ref> todo{term};
    while (!todo.empty()) {
        if (out.size() >= most) return false;
        term = terms.resolve(todo.back());
        todo.pop_back();
        const Cell& cell = terms.cells[term.cell];
        out.push_back(cell.head < 0 ? ~int32_t(terms.variable(term)) : cell.head);
        size_t before = todo.size();
        for (uint32_t at = term.cell + 1; at < term.cell + cell.size; at += terms.cells[at].size)
            todo.push_back({at, term.offset});
        std::reverse(todo.begin() + before, todo.end());
    }
    return true;
}

}  // namespace connection
