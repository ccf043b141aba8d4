// Lets the other theories know which numbers are equal, as far as that matters.
// De Moura and Bjorner, Model-based Theory Combination.
//
// If a function has two values at arguments whose values are the same, the solver must decide whether those
// arguments are equal. Then either congruence or arithmetic puts it right.
#pragma once

#include "theory.hpp"

namespace instantiation {

class Combination : public Theory {
  public:
    using Theory::Theory;

    void complete(bool) override {
        std::map<Rational, Id> numbers;
        std::map<std::vector<Id>, Id> points;
        std::vector<std::pair<Id, Id>> clashes;
        ground.each_relevant([&](Id term) {
            if (!is_function(term)) return;
            std::vector<Id> point = {terms[term].symbol};
            for (Id argument : terms.arguments(term))
                point.push_back(ground.is_numeric(argument)
                                    ? numbers.try_emplace(ground.values[argument], argument).first->second
                                    : graph.find(argument));
            Id twin = points.try_emplace(std::move(point), term).first->second;
            bool differs = ground.is_numeric(term) ? ground.values[term] != ground.values[twin]
                                                   : graph.find(term) != graph.find(twin);
            if (differs) clashes.push_back({term, twin});
        });
        for (auto [term, twin] : clashes) {
            for (int i = 0; i < terms[term].arity; i++) {
                Id a = ground.argument(term, i), b = ground.argument(twin, i);
                if (graph.find(a) != graph.find(b)) separate_or_merge(a, b);
            }
        }
    }

  private:
    bool is_function(Id term) const {
        const Symbol& head = terms.head(term);
        if (head.equality || head.operation == STORE || head.operation == CONSTANT_ARRAY) return false;
        if (head.is_arithmetic() && head.operation != QUOTIENT) return false;
        if (head.sort == NONE && graph.find(term) > FALSE_TERM) return false;
        Range arguments = terms.arguments(term);
        return std::any_of(arguments.begin(), arguments.end(),
                           [&](Id one) { return ground.is_numeric(one); });
    }

    void separate_or_merge(Id a, Id b) {
        Id atom = ground.equation(a, b);
        if (atom < Id(ground.relevant.size()) && graph.find(atom) == FALSE_TERM)
            ground.request(TRICHOTOMY, terms.sort(a), {ground.argument(atom, 0), ground.argument(atom, 1)});
        else
            ground.split(literal_of(atom, true));
    }
};

}  // namespace instantiation
