// Solves equations over the integers, by a change of variables.
//
// Euclid's algorithm changes the variables, each for a whole sum of the old ones, until an equation has only
// one left. That one is then known, and leaves the later rows. The constants play no part in this.
#pragma once

#include "simplex.hpp"

namespace instantiation {

inline bool has_smaller_coefficient(const Sum::value_type& a, const Sum::value_type& b) {
    return a.second.abs() < b.second.abs();
}

class Lattice {
  public:
    std::vector<Sum> rows;  // over the new variables

    Lattice(std::vector<Sum> rows, Watch& watch) : rows(std::move(rows)), watch(watch) {}

    // A new variable, as a sum of the old ones.
    Sum& meaning(Id variable) { return meanings.try_emplace(variable, Sum{{variable, 1}}).first->second; }

    // Takes a row as an equation, and gives the sum that it fixes. That is empty if it says nothing new.
    Sum solve(size_t at) {
        while (rows[at].size() > 1) {
            auto [least, divisor] =
                *std::min_element(rows[at].begin(), rows[at].end(), has_smaller_coefficient);
            Sum quotients;
            for (const auto& [other, coefficient] : rows[at])
                if (other != least)
                    quotients.push_back({other, (coefficient / divisor + Rational(1) / 2).floor()});
            for (const auto& [other, quotient] : quotients)
                add_multiple(meaning(least), meaning(other), quotient);
            substitute(at, least, quotients);
        }
        if (rows[at].empty()) return {};
        Id known = rows[at][0].first;
        substitute(at, known, {{known, 1}});
        return meaning(known);
    }

    // The row without its common factor, over the old variables.
    Sum divided(size_t at) {
        Rational common = common_factor(rows[at]);
        Sum made;
        for (const auto& [variable, coefficient] : rows[at])
            add_multiple(made, meaning(variable), coefficient / common);
        return made;
    }

    // From this row on, takes `change` from the variable.
    void substitute(size_t first, Id variable, const Sum& change) {
        watch.tick(rows.size() - first);
        for (size_t at = first; at < rows.size(); at++) {
            auto found = position_in(rows[at], variable);
            if (found == rows[at].end() || found->first != variable) continue;
            watch.tick(rows[at].size() + change.size());
            add_multiple(rows[at], change, -found->second);
        }
    }

  private:
    Watch& watch;
    std::map<Id, Sum> meanings;
};

}  // namespace instantiation
