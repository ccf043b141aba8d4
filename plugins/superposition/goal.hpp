// The goal as a model sees it: its symbols, and the terms that are like its own.
//
// It keeps its terms in a bank of its own. A search that is repeated to be learned from then goes as it did,
// whatever goal it is described for.
#pragma once

#include "clauses.hpp"

namespace superposition {

class Goal {
  public:
    int symbols = 0;  // how many it has

    explicit Goal(const Terms& terms) : parts(terms.symbols.size()), signs(terms.symbols.size()) {
        bank.symbols = terms.symbols;
    }

    void add(const Literal& literal) {
        for (int side = 0; side <= literal.is_equation(); side++)
            if (Term* own = copy(literal.sides[side]); !own->is_variable())
                signs[own->head] |= 1 << literal.positive;
    }

    bool has(int symbol) const { return !parts[symbol].empty(); }

    // Whether a literal of the other sign begins with the symbol.
    bool opposes(int symbol, bool positive) const { return signs[symbol] >> !positive & 1; }

    // Marks a term whose arguments are marked.
    void compare(Term* term) {
        term->marks |= COMPARED;
        for (const Term* argument : *term)
            if (!argument->is_variable() && !(argument->marks & LIKE_GOAL)) return;
        for (const Term* part : parts[term->head]) {
            bool fits = match(term, part);
            for (; bound; bound--) values[trail[bound - 1]] = nullptr;
            if (fits) term->marks |= LIKE_GOAL;
            if (fits && term->size == part->size) return void(term->marks |= IN_GOAL);
        }
    }

  private:
    static constexpr size_t MOST_PARTS = 64;  // for one symbol

    Terms bank;
    std::vector<std::vector<const Term*>> parts;  // by symbol
    std::vector<uint8_t> signs;
    const Term* values[ALL_VARIABLES] = {};
    int trail[ALL_VARIABLES], bound = 0;

    Term* copy(const Term* term) {
        if (term->is_variable()) return bank.variable(term->number());
        std::vector<Term*> arguments;
        for (const Term* argument : *term) arguments.push_back(copy(argument));
        Term* own = bank.make(term->head, arguments.data());
        std::vector<const Term*>& known = parts[own->head];
        symbols += known.empty();
        if (!own->marks && known.size() < MOST_PARTS) known.push_back(own);
        own->marks = IN_GOAL;
        return own;
    }

    bool match(const Term* pattern, const Term* part) {
        if (pattern->is_variable()) {
            const Term*& value = values[pattern->number()];
            if (!value) value = part, trail[bound++] = pattern->number();
            return value == part;
        }
        if (pattern->head != part->head || pattern->size > part->size) return false;
        for (int i = 0; i < pattern->arity; i++)
            if (!match(pattern->arguments[i], part->arguments[i])) return false;
        return true;
    }
};

}  // namespace superposition
