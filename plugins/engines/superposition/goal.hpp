// The goal as a model sees it: its symbols, and the terms that are like its own.
#pragma once

#include "unification.hpp"

namespace superposition {

class Goal {
  public:
    int symbols = 0;  // how many it has

    Goal(Terms& terms, const Literals& literals) : parts(terms.symbols.size()), signs(terms.symbols.size()) {
        uint32_t stamp = terms.new_stamp();
        for (const Literal& literal : literals)
            for (int side = 0; side <= literal.is_equation(); side++) {
                Term* term = literal.sides[side];
                gather(term, stamp);
                if (!term->is_variable()) signs[term->head] |= 1 << literal.positive;
            }
    }

    bool has(int symbol) const { return !parts[symbol].empty(); }

    // Whether a literal of the other sign begins with the symbol.
    bool opposes(int symbol, bool positive) const { return signs[symbol] >> !positive & 1; }

    // Marks a term whose arguments are marked.
    void compare(Term* term) {
        term->marks |= COMPARED;
        for (const Term* argument : *term)
            if (!argument->is_variable() && !(argument->marks & LIKE_GOAL)) return;
        for (Term* part : parts[term->head]) {
            if (!matcher.matches(term, part)) continue;
            term->marks |= term->size == part->size ? LIKE_GOAL | IN_GOAL : LIKE_GOAL;
            if (term->marks & IN_GOAL) return;
        }
    }

  private:
    static constexpr size_t MOST_PARTS = 64;  // for one symbol

    std::vector<std::vector<Term*>> parts;  // by symbol. The inputs keep them from being collected
    std::vector<uint8_t> signs;
    Matcher matcher;

    void gather(Term* term, uint32_t stamp) {
        if (term->is_variable() || term->stamp == stamp) return;
        term->stamp = stamp;
        for (Term* argument : *term) gather(argument, stamp);
        std::vector<Term*>& known = parts[term->head];
        symbols += known.empty();
        if (known.size() < MOST_PARTS) known.push_back(term);
    }
};

}  // namespace superposition
