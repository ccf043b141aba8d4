// Literal selection. A clause with a selected literal takes part in inferences only through that one.
// Any choice of a negative literal, or of none, keeps the calculus complete.
#pragma once

#include <tuple>

#include "inferences.hpp"

namespace superposition {

struct Selection {
    const Settings& settings;
    std::vector<int> providers;  // by predicate, the input literals that have it positively

    void apply(Clause& clause, Ordering& ordering, Inferences& inferences) const {
        Literals& literals = clause.literals;
        for (Literal& literal : literals) {
            literal.greater = ordering.greater_side(literal);
            literal.selected = false;
            literal.maximal = true;
        }
        for (Literal& literal : literals)
            for (const Literal& other : literals)
                if (&other != &literal && other.maximal && literal.maximal &&
                    ordering.greater(other, literal))
                    literal.maximal = false;
        clause.maximal =
            std::count_if(literals.begin(), literals.end(), [](const Literal& one) { return one.maximal; });
        clause.has_selection = false;
        if (settings.selection == NO_SELECTION || literals.size() == 1 || is_exempt(clause)) return;
        Literal* best = nullptr;
        Merit highest;
        for (Literal& literal : literals) {
            if (literal.positive && !settings.any_sign) continue;
            if (Merit own = merit(literal, inferences); !best || own > highest) {
                best = &literal;
                highest = own;
            }
        }
        if (best) best->selected = true;
        clause.has_selection = best != nullptr;
    }

  private:
    using Merit = std::tuple<int, int, int>;

    bool is_exempt(const Clause& clause) const {
        int positive = 0, positive_maximal = 0;
        for (const Literal& one : clause.literals) {
            positive += one.positive;
            positive_maximal += one.positive && one.maximal;
        }
        switch (settings.exempt) {
            case ONE_MAXIMAL:
                return clause.maximal == 1;
            case POSITIVE_MAXIMAL:
                return clause.maximal == 1 && positive_maximal;
            case HORN_CLAUSES:
                return positive == 1 && clause.maximal == 1 && positive_maximal;
            case NON_GOALS:
                return positive && clause.maximal == positive_maximal;
            default:
                return false;
        }
    }

    Merit merit(const Literal& literal, Inferences& inferences) const {
        const Term *left = literal.sides[0], *right = literal.sides[1];
        int size = literal.size();
        int symbols = size - left->occurrences - right->occurrences;
        bool ground = !literal.variables();
        // A predicate of bare variables, such as a type, meets everything.
        bool guard = !literal.is_equation() && symbols == 1 && !ground;
        switch (settings.selection) {
            case SMALLEST:
                return {!guard, -size, !literal.positive};
            case LARGEST_ONE:
                return {size, symbols, !literal.positive};
            case GROUND_FIRST:
                return {ground, ground ? -size : std::abs(left->size - right->size), symbols};
            case RAREST:
                return {!guard, literal.is_equation() ? -1000 : -providers[left->head], symbols};
            case FEWEST_PARTNERS:
                if (literal.is_equation()) return {-3, symbols, size};
                return {literal.positive ? -1000 : -inferences.partners(literal), symbols, size};
            default:
                return {symbols, -__builtin_popcountll(literal.variables()), !literal.positive};
        }
    }
};

}  // namespace superposition
