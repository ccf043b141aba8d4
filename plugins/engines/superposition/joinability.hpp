// Ground joinability: an equation is redundant if both sides of each ground instance rewrite to one term.
//
// With x + y = y + x, neither side of x + (y + z) = z + (y + x) rewrites. But it does under each way of
// ordering the variables (Martin and Nipkow, 1990). So the variables are replaced by ranked ones, which the
// ordering can compare. For AC symbols there is a quicker test (Avenhaus and others, 2003).
#pragma once

#include "rewriting.hpp"
#include "units.hpp"

namespace superposition {

class Joinability : Context {
  public:
    Joinability(Context context, Rewriter& rewriter, Units& units)
        : Context(context), rewriter(rewriter), units(units), renamer(terms) {}

    bool is_ground_joinable(const Literal& equation) {
        if (!rewriter.unoriented || !equation.variables()) return false;
        renamer.clear();
        tested = renamer.apply(equation, 0);
        count = __builtin_popcountll(tested.variables());
        if (count <= std::min(settings.joinability, RANKED)) return joins_in_all_orders(0, 0);
        return settings.sampled_orders && count <= RANKED && joins_in_some_orders(settings.sampled_orders);
    }

    // Looks out for x + y = y + x and (x + y) + z = x + (y + z).
    void note(const Literal& equation) {
        laws.resize(terms.symbols.size());
        for (int side : {0, 1}) {
            const Term* top = equation.sides[side];
            if (top->is_variable() || top->arity != 2 || top->size > 5) continue;
            renamer.clear();
            Term* left = renamer.apply(equation.sides[side], 0);
            Term* right = renamer.apply(equation.sides[!side], 0);
            auto join = [&](Term* a, Term* b) {
                Term* both[] = {a, b};
                return terms.make(top->head, both);
            };
            Term *x = terms.variable(0), *y = terms.variable(1), *z = terms.variable(2);
            if (left == join(x, y) && right == join(y, x)) laws[top->head] |= COMMUTATIVE;
            if (left == join(join(x, y), z) && right == join(x, join(y, z))) laws[top->head] |= ASSOCIATIVE;
            if (left == join(x, join(y, z)) && right == join(y, join(x, z))) laws[top->head] |= PERMUTES;
            has_permutative |= laws[top->head] == ALL;
        }
    }

    // The laws themselves must stay, and they have three variables. A hash stands in for the normal form:
    // if two collide, a clause is lost, which cannot make a proof wrong.
    bool is_permutation(const Literal& equation) const {
        const Term *left = equation.sides[0], *right = equation.sides[1];
        return has_permutative && left->size == right->size && left->size > 5 && left->head == right->head &&
               left->variables == right->variables && left->weight == right->weight &&
               hash(left) == hash(right);
    }

  private:
    enum : uint8_t { COMMUTATIVE = 1, ASSOCIATIVE = 2, PERMUTES = 4, ALL = 7 };

    Rewriter& rewriter;
    Units& units;
    Unifier renamer;
    std::vector<uint8_t> laws;  // by symbol
    bool has_permutative = false;
    Literal tested;
    int count = 0, ranks[RANKED];

    // The first `placed` variables have `used` different ranks. The next is between two, or equal to one.
    bool joins_in_all_orders(int placed, int used) {
        if (placed == count) return joins();
        for (int rank = used; rank >= 0; rank--) {
            for (int i = 0; i < placed; i++) ranks[i] += ranks[i] >= rank;
            ranks[placed] = rank;
            if (!joins_in_all_orders(placed + 1, used + 1)) return false;
            for (int i = 0; i < placed; i++) ranks[i] -= ranks[i] > rank;
        }
        for (ranks[placed] = 0; ranks[placed] < used; ranks[placed]++)
            if (!joins_in_all_orders(placed + 1, used)) return false;
        return true;
    }

    // A guess, which can lose a clause but cannot make a proof wrong. One that fails mostly does at once.
    bool joins_in_some_orders(int samples) {
        uint64_t chance = 1;
        for (int i = 0; i < count; i++) ranks[i] = i;
        while (samples--) {
            for (int i = 1; i < count; i++) {
                chance = mix64(chance, i);
                std::swap(ranks[i], ranks[chance % (i + 1)]);
            }
            if (!joins()) return false;
        }
        return true;
    }

    bool joins() {
        watch.check();
        Term* values[RANKED];
        for (int i = 0; i < count; i++) values[i] = terms.variable(MOST_VARIABLES + ranks[i]);
        Term* left = rewriter.normal_form(terms.instance(tested.sides[0], values));
        Term* right = rewriter.normal_form(terms.instance(tested.sides[1], values));
        if (!left || !right || left == right) return left && right;
        Units::Found found = units.deciding(tested.with(left, right));
        return found.clause && found.instance.positive;
    }

    uint64_t hash(const Term* term) const {
        if (!term->is_variable() && laws[term->head] == ALL)
            return mix64(mix64(3, term->head), sum(term, term->head));
        uint64_t total = mix64(5, term->head);
        for (const Term* argument : *term) total = mix64(total, hash(argument));
        return total;
    }

    uint64_t sum(const Term* term, int head) const {
        return term->head == head ? sum(term->arguments[0], head) + sum(term->arguments[1], head)
                                  : mix64(hash(term), 11);
    }
};

}  // namespace superposition
