// Reads literals out of a tableau, with the substitution applied.
#pragma once

#include "tableau.hpp"

namespace connection {

struct Signed {
    Ref atom;
    int32_t key;
};

struct SymbolInfo {
    uint64_t key;
    uint8_t traits;
};

// Laid out as rlcop_core.buffers.Cell.
struct ViewCell {
    uint64_t key;
    uint32_t arity;
    uint16_t depth;
    uint8_t kind, traits;
};

class Viewer : public Tableau {
  public:
    // Features and sizes see this much of a literal and of a whole view, however the terms grow.
    static constexpr uint32_t LITERAL_CELLS = 250, VIEW_LITERALS = 128;

    std::vector<SymbolInfo> symbols;
    Stack<Signed> chosen;

    void choose_goals(uint32_t most) {
        chosen.size = 0;
        for (int32_t at = front.open; at != NONE && chosen.size < most; at = links[at].next)
            if (links[at].finishes_step == NONE) choose(goals[links[at].goal]);
    }

    void choose_path(uint32_t most) {
        chosen.size = 0;
        for (int32_t at = has_goal() ? current().parent : NONE; at != NONE && chosen.size < most;
             at = goals[at].parent)
            choose(goals[at]);
    }

    bool choose_action(int64_t code, uint32_t most) {
        Move move = Move::decode(code);
        chosen.size = 0;
        if (!fits(move)) return false;
        if (move.rule == REDUCTION) return choose(goals[ancestor(current(), move.index)]), true;
        uint32_t number = move.index, first = 0;
        if (move.rule == EXTENSION)
            number = entrances.items[move.index].clause, first = entrances.items[move.index].literal;
        if (move.rule == REWRITE)
            number = equations.items[move.index].clause, first = equations.items[move.index].literal;
        const Clause& clause = clauses[number];
        for (uint32_t i = 0; i < std::min(clause.size, most); i++) {
            const Literal& literal = literals[clause.begin + (i == 0 ? first : i - (i <= first))];
            chosen.push({fresh(literal.atom), literal.key});
        }
        return true;
    }

    void view_chosen(Stack<ViewCell>& out) {
        out.size = 0;
        for (uint32_t i = 0; i < chosen.size; i++) {
            uint32_t top = out.size;
            out.reserve(LITERAL_CELLS);
            view(chosen[i].atom, 0, top + LITERAL_CELLS, out);
            mark_predicate(out[top], chosen[i].key);
        }
    }

    // A rewrite's equation is shown in the direction that it is used.
    bool view_action(int64_t code, Stack<ViewCell>& out) {
        if (!choose_action(code, VIEW_LITERALS)) return false;
        view_chosen(out);
        Move move = Move::decode(code);
        if (move.rule == REWRITE && equations.items[move.index].to < equations.items[move.index].from) {
            uint32_t right = 2, end;
            while (right < out.size && out[right].depth > 1) right++;
            for (end = right; end < out.size && out[end].depth > 0;) end++;
            std::rotate(out.room.begin() + 1, out.room.begin() + right, out.room.begin() + end);
        }
        return true;
    }

    // The whole term: symbols, and ~number for a free variable. False if it passes `most` cells.
    bool spell(Ref term, size_t most, std::vector<int32_t>& out) {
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

    // A term that is just this variable.
    Ref variable_term(uint32_t variable) const { return {lone_variable, variable}; }
    void add_lone_variable() { lone_variable = terms.cells.push({~0, 1, 0, 0}); }

  protected:
    void choose(const Goal& goal) { chosen.push({goal.atom, goal.key}); }

  private:
    enum Kind : uint8_t { VARIABLE, FUNCTION, POSITIVE, NEGATIVE };
    static constexpr uint64_t VARIABLE_KEY = 0x2545f4914f6cdd1d, NEGATION_KEY = 0x9e3779b97f4a7c15;

    uint32_t lone_variable = 0;

    static void mark_predicate(ViewCell& cell, int32_t key) {
        cell.kind = key & 1 ? POSITIVE : NEGATIVE;
        if (!(key & 1)) cell.key ^= NEGATION_KEY;
    }

    void view(Ref term, uint16_t depth, uint32_t limit, Stack<ViewCell>& out) {
        const Cell& cell = terms.cells[term.cell];
        const SymbolInfo& symbol = symbols[cell.head];
        out[out.size++] = {symbol.key, arities[cell.head], depth, FUNCTION, symbol.traits};
        uint32_t end = term.cell + cell.size;
        for (term.cell++; term.cell < end && out.size < limit; term.cell += terms.cells[term.cell].size) {
            Ref argument = terms.resolve(term);
            if (terms.cells[argument.cell].head >= 0)
                view(argument, depth + 1, limit, out);
            else
                out[out.size++] = {VARIABLE_KEY, 0, uint16_t(depth + 1), VARIABLE, 0};
        }
    }
};

}  // namespace connection
