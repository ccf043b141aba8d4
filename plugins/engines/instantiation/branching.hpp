// Branch and bound: chooses where to branch when an integer has a fraction for its value.
//
// A branch on one variable can go on for ever. So it also solves the tight bounds as equations over the
// integers. If they have no solution, that gives a sum which they force to be a fraction, and the branch on
// that sum is a cut. Dillig, Dillig and Aiken, Cuts from Proofs.
#pragma once

#include "simplex.hpp"

namespace instantiation {

class Branching {
  public:
    explicit Branching(Simplex& simplex, Watch& watch) : simplex(simplex), watch(watch) {}

    // A sum of integers with whole coefficients whose value is not whole. Empty if there is none.
    Sum choose() {
        std::vector<Id> fractional;
        for (Id number = 0; number < Id(simplex.variables.size()); number++) {
            const Simplex::Variable& variable = simplex.variables[number];
            if (variable.integer && variable.definition.empty() && !variable.value.whole())
                fractional.push_back(number);
        }
        watch.tick(simplex.variables.size());
        if (fractional.empty()) return {};
        Id chosen = fractional[mix32(1, ++turns) % fractional.size()];
        Sum found = unsolvable(chosen, turns % 4);
        return found.empty() ? Sum{{chosen, 1}} : found;
    }

  private:
    static constexpr size_t MOST_EQUATIONS = 300;
    static constexpr int64_t LARGEST = 1 << 20;  // coefficient of a cut from bounds that are only tight

    Simplex& simplex;
    Watch& watch;
    uint32_t turns = 0;

    // Those that are linked to the variable. The fixed ones come first, and `fixed` counts them.
    std::vector<Sum> equations(Id start, size_t& fixed) const {
        std::vector<std::pair<Sum, bool>> tight;
        std::map<Id, std::vector<size_t>> uses;
        for (Id number = 0; number < Id(simplex.variables.size()); number++) {
            const Simplex::Variable& variable = simplex.variables[number];
            int count = 0;
            for (int side : {0, 1})
                if (const Value* limit = simplex.bound(number, side)) count += *limit == variable.value;
            if (!count) continue;
            tight.push_back(
                {variable.definition.empty() ? Sum{{number, 1}} : variable.definition, count == 2});
            for (const auto& [part, coefficient] : tight.back().first) uses[part].push_back(tight.size() - 1);
        }
        std::vector<Sum> found[2];
        std::vector<Id> todo = {start};
        for (size_t at = 0; at < todo.size() && found[0].size() + found[1].size() < MOST_EQUATIONS; at++) {
            for (size_t place : std::exchange(uses[todo[at]], {})) {
                auto& [sum, is_fixed] = tight[place];
                for (const auto& [part, coefficient] : sum) todo.push_back(part);
                if (!sum.empty()) found[!is_fixed].push_back(std::exchange(sum, {}));
            }
        }
        fixed = found[0].size();
        found[0].insert(found[0].end(), found[1].begin(), found[1].end());
        return found[0];
    }

    static void substitute(std::vector<Sum>& rows, size_t first, Id variable, const Sum& change) {
        for (size_t at = first; at < rows.size(); at++) {
            auto found = position_in(rows[at], variable);
            if (found != rows[at].end() && found->first == variable)
                add_multiple(rows[at], change, -found->second);
        }
    }

    // An equation with a variable that may be a fraction only says what that variable is.
    void eliminate_fractions(std::vector<Sum>& rows) {
        for (size_t at = 0; at < rows.size(); at++) {
            auto found = std::find_if(rows[at].begin(), rows[at].end(),
                                      [&](auto& one) { return !simplex.variables[one.first].integer; });
            if (found == rows[at].end()) continue;
            Sum change;
            add_multiple(change, rows[at], Rational(1) / found->second);
            watch.tick(rows.size() * change.size());
            substitute(rows, at, found->first, change);
        }
    }

    // Euclid's algorithm changes the variables, each for a whole sum of the old ones, until an equation has
    // only one left. That one is then known, and leaves the other equations.
    Sum unsolvable(Id start, bool only_fixed) {
        size_t fixed;
        std::vector<Sum> rows = equations(start, fixed);
        eliminate_fractions(rows);
        std::map<Id, Sum> meanings;
        auto meaning = [&](Id variable) -> Sum& {
            return meanings.try_emplace(variable, Sum{{variable, 1}}).first->second;
        };
        auto smaller = [](auto& a, auto& b) { return a.second.abs() < b.second.abs(); };
        for (size_t at = 0; at < rows.size(); at++) {
            // Given the fixed ones, a single bound may be a multiple of a sum that it forces to be a
            // fraction.
            for (size_t later = at; at == fixed && later < rows.size(); later++) {
                Rational common;
                Sum divided;
                for (const auto& [variable, coefficient] : rows[later]) common = gcd(common, coefficient);
                for (const auto& [variable, coefficient] : rows[later])
                    add_multiple(divided, meaning(variable), coefficient / common);
                if (!simplex.value(divided).whole()) return divided;
            }
            if (at == fixed && only_fixed) break;
            while (!rows[at].empty()) {
                auto [least, divisor] = *std::min_element(rows[at].begin(), rows[at].end(), smaller);
                Sum quotients;
                for (const auto& [other, coefficient] : rows[at])
                    if (other != least)
                        quotients.push_back({other, (coefficient / divisor + Rational(1) / 2).floor()});
                for (const auto& [other, quotient] : quotients)
                    add_multiple(meaning(least), meaning(other), quotient);
                if (quotients.empty()) {
                    const Sum& known = meaning(least);
                    if (at >= fixed &&
                        Rational(LARGEST) <
                            std::max_element(known.begin(), known.end(), smaller)->second.abs())
                        return {};
                    if (!simplex.value(known).whole()) return known;
                    quotients = {{least, 1}};
                }
                watch.tick(rows.size() * quotients.size());
                substitute(rows, at, least, quotients);
            }
        }
        return {};
    }
};

}  // namespace instantiation
