// A hash of an atom under the substitution that is the same for its variants, which only rename variables.
#pragma once

#include "terms.hpp"

namespace connection {

class VariantHash {
  public:
    uint64_t shape = 1;  // all variables look alike

    VariantHash(const Terms& terms, Ref atom) { add(terms, atom); }

    // A larger atom is cut short, or runs out of fuel, so nothing is cached for it.
    bool whole() const { return size < Terms::IDENTITY_FUEL; }
    bool ground() const { return !sharing; }
    uint64_t of_literal(int32_t key) const { return mix64(shape + key, sharing); }

  private:
    uint64_t sharing = 0;  // which of its variables are the same
    uint32_t size = 0, count = 0, variables[Terms::IDENTITY_FUEL];

    void add(const Terms& terms, Ref term) {
        uint32_t end = term.cell + terms.cells[term.cell].size;
        for (; term.cell < end && whole(); term.cell++) {
            int32_t head = terms.cells[term.cell].head;
            if (head >= 0)
                add_symbol(head);
            else if (Ref bound = terms.resolve(term); terms.cells[bound.cell].head >= 0)
                add(terms, bound);
            else
                add_variable(terms.variable(bound));
        }
    }

    void add_symbol(uint32_t head) {
        shape = mix64(shape, head);
        size++;
    }

    void add_variable(uint32_t variable) {
        uint32_t number = std::find(variables, variables + count, variable) - variables;
        if (number == count) variables[count++] = variable;
        sharing = mix64(sharing, 2 * number + 2) | 1;
        add_symbol(UINT32_MAX);
    }
};

}  // namespace connection
