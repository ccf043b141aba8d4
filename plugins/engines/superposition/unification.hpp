// Unification and matching. Two clauses keep their variables apart by standing in different banks.
#pragma once

#include "clauses.hpp"

namespace superposition {

class Unifier {
  public:
    bool overflowed = false;  // since `clear`, the work or the variables have passed a limit
    int named = 0;            // variables that `apply` has numbered

    explicit Unifier(Terms& terms) : terms(terms) {}

    void clear() {
        for (Slot* slot : touched) *slot = Slot();
        touched.clear();
        named = 0;
        work = MOST_WORK;
        overflowed = false;
    }

    bool unify(Term* s, int s_bank, Term* t, int t_bank) {
        follow(s, s_bank);
        follow(t, t_bank);
        if (s == t && (s_bank == t_bank || s->is_ground())) return true;
        if (s->is_variable()) return bind(s, s_bank, t, t_bank);
        if (t->is_variable()) return bind(t, t_bank, s, s_bank);
        if (s->head != t->head || (s->is_ground() && t->is_ground()) || exhausted()) return false;
        for (int i = 0; i < s->arity; i++)
            if (!unify(s->arguments[i], s_bank, t->arguments[i], t_bank)) return false;
        return true;
    }

    // What `apply` would give has so many symbols. It builds no term, and stops counting past `most`.
    int size(const Term* term, int bank, int most) {
        if (term->is_ground()) return term->size;
        if (term->is_variable()) {
            Slot& slot = slots[bank][term->number()];
            if (slot.value && !slot.size) slot.size = size(slot.value, slot.bank, most);
            return slot.value ? slot.size : 1;
        }
        int sum = 1;
        for (const Term* argument : *term)
            if ((sum += size(argument, bank, most)) > most) break;
        return sum;
    }

    // The variables that are left get new numbers, in the order in which they are met.
    Term* apply(Term* term, int bank) {
        if (term->is_ground()) return term;
        if (!term->is_variable())
            return terms.map(term, [&](Term* argument) { return apply(argument, bank); });
        Slot& slot = slots[bank][term->number()];
        if (slot.image) return slot.image;
        slot.image = slot.value ? apply(slot.value, slot.bank) : new_variable(slot);
        return slot.image;
    }

    // The same, with `replacement` wherever `old` stands.
    Term* apply(Term* term, int bank, Term* old, Term* replacement) {
        if (term == old) return replacement;
        if (term->size <= old->size || (old->variables & ~term->variables)) return apply(term, bank);
        return terms.map(term, [&](Term* argument) { return apply(argument, bank, old, replacement); });
    }

    Literal apply(const Literal& literal, int bank) {
        Term* left = apply(literal.sides[0], bank);
        return literal.with(left, apply(literal.sides[1], bank));
    }

    Literals apply(const Literals& literals, int bank) {
        Literals instance;
        for (const Literal& literal : literals) instance.push_back(apply(literal, bank));
        return instance;
    }

  private:
    static constexpr int MOST_WORK = 10'000;

    struct Slot {
        Term *value = nullptr, *image = nullptr;
        int bank = 0, size = 0;
    };

    Terms& terms;
    Slot slots[2][MOST_VARIABLES];
    std::vector<Slot*> touched;
    int work = MOST_WORK;

    bool exhausted() {
        overflowed |= --work < 0;
        return overflowed;
    }

    Term* new_variable(Slot& slot) {
        touched.push_back(&slot);
        overflowed |= named == MOST_VARIABLES;
        return terms.variable(overflowed ? 0 : named++);
    }

    void follow(Term*& term, int& bank) const {
        while (term->is_variable()) {
            const Slot& slot = slots[bank][term->number()];
            if (!slot.value) return;
            term = slot.value;
            bank = slot.bank;
        }
    }

    bool bind(Term* variable, int bank, Term* value, int value_bank) {
        if (!value->is_variable() && occurs(variable, bank, value, value_bank)) return false;
        Slot& slot = slots[bank][variable->number()];
        slot.value = value;
        slot.bank = value_bank;
        touched.push_back(&slot);
        return true;
    }

    bool occurs(Term* variable, int bank, Term* term, int term_bank) {
        follow(term, term_bank);
        if (term->is_ground()) return false;
        if (term->is_variable()) return term == variable && bank == term_bank;
        if (exhausted()) return true;
        for (Term* argument : *term)
            if (occurs(variable, bank, argument, term_bank)) return true;
        return false;
    }
};

// Binds only the variables of patterns. A failure may leave some bound, so take a mark and undo.
class Matcher {
  public:
    Term* values[ALL_VARIABLES] = {};

    int mark() const { return bound; }

    void undo(int mark) {
        while (bound > mark) values[trail[--bound]] = nullptr;
    }

    bool match(const Term* pattern, Term* term) {
        if (pattern->is_variable()) {
            Term*& value = values[pattern->number()];
            if (!value) {
                value = term;
                trail[bound++] = pattern->number();
            }
            return value == term;
        }
        if (pattern->is_ground()) return pattern == term;
        if (pattern->head != term->head || pattern->size > term->size) return false;
        for (int i = 0; i < pattern->arity; i++)
            if (!match(pattern->arguments[i], term->arguments[i])) return false;
        return true;
    }

    bool match(const Literal& pattern, const Literal& literal, bool turned) {
        return match(pattern.sides[0], literal.sides[turned]) &&
               match(pattern.sides[1], literal.sides[!turned]);
    }

    bool matches(const Term* pattern, Term* term) {
        int before = mark();
        bool found = match(pattern, term);
        undo(before);
        return found;
    }

  private:
    int trail[ALL_VARIABLES], bound = 0;
};

}  // namespace superposition
