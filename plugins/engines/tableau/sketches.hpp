// Hashes of an atom under the substitution, by which what is known of it can be found again.
#pragma once

#include "views.hpp"

namespace connection {

inline uint64_t stir(uint64_t hash, uint64_t more) {
    hash = (hash ^ more) * 0x9e3779b97f4a7c15;
    return hash ^ hash >> 32;
}

struct Sketch {
    uint64_t shape = 1;    // all variables look alike
    uint64_t sharing = 0;  // which of its variables are the same; 0 if it is ground
    uint32_t size = 0, newest_variable = 0;

    // A larger atom is cut short, or runs out of fuel, so nothing is remembered of it.
    bool whole() const { return size < Terms::IDENTITY_FUEL; }
    bool ground() const { return !sharing; }
    // Equal for literals that differ only in the names of their variables.
    uint64_t variant(int32_t key) const { return stir(shape + key, sharing); }
};

class Sketcher {
  public:
    Sketch found;

    Sketcher(const Terms& terms, Ref atom) : terms(terms) { add(atom); }

  private:
    const Terms& terms;
    uint32_t variables[Terms::IDENTITY_FUEL], count = 0;

    void add(Ref term) {
        uint32_t end = term.cell + terms.cells[term.cell].size;
        for (; term.cell < end && found.whole(); term.cell++) {
            int32_t head = terms.cells[term.cell].head;
            if (head >= 0)
                note(head);
            else if (Ref bound = terms.resolve(term); terms.cells[bound.cell].head >= 0)
                add(bound);
            else
                add_variable(terms.variable(bound));
        }
    }

    void note(int32_t head) {
        found.shape = stir(found.shape, uint32_t(head));
        found.size++;
    }

    void add_variable(uint32_t variable) {
        uint32_t number = 0;
        for (variables[count] = variable; variables[number] != variable;) number++;
        count += number == count;
        found.sharing = stir(found.sharing, 2 * number + 2) | 1;
        found.newest_variable = std::max(found.newest_variable, variable);
        note(NONE);
    }
};

inline Sketch sketch(const Terms& terms, Ref atom) { return Sketcher(terms, atom).found; }

}  // namespace connection
