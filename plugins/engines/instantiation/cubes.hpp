// All the bounds, over the variables that the equations leave free. That gives cuts, and the unit cube test.
// Griggio, A Practical Approach to Satisfiability Modulo Linear Integer Arithmetic.
// Bromberger and Weidenbach, Fast Cube Tests for LIA Constraint Solving.
#pragma once

#include "lattice.hpp"

namespace instantiation {

class Cube {
  public:
    // After the simplex's `check`. A cut that does without the values of single variables is more general.
    Cube(Simplex& simplex, Watch& watch, bool uses_values) : simplex(simplex), lattice({}, watch) {
        auto is_fixed = [&](auto& part) { return uses_values && simplex.is_fixed(part.first); };
        std::vector<Sum> others;
        for (Id number = 0; number < Id(simplex.variables.size()); number++) {
            if (simplex.variables[number].asleep) continue;
            Sum sum = simplex.spelled(number);
            watch.tick(sum.size());
            sum.erase(std::remove_if(sum.begin(), sum.end(), is_fixed), sum.end());
            if (sum.empty()) continue;
            const Simplex::Variable& variable = simplex.variables[number];
            bool equation = simplex.is_fixed(number) && variable.integer && !variable.definition.empty();
            if (!equation) owners.push_back(number);
            (equation ? lattice.rows : others).push_back(std::move(sum));
        }
        equations = lattice.rows.size();
        lattice.rows.insert(lattice.rows.end(), others.begin(), others.end());
    }

    // Solves the equations. They may force a sum to be a fraction. Or they make a bounded sum a multiple of
    // another, which now lies between that bound and the nearest whole number. Empty if neither is so.
    Sum cut() {
        for (size_t at = 0; at < equations; at++)
            if (Sum known = lattice.solve(at); !simplex.value(known).whole()) return known;
        for (size_t i = 0; i < owners.size(); i++) {
            Rational common = common_factor(row(i));
            if (!simplex.variables[owners[i]].integer || common < 2) continue;
            Sum divided = lattice.divided(equations + i);
            Value value = simplex.value(divided);
            if (value.whole()) continue;
            Value below = simplex.value(owners[i]) - (value - Value{value.floor(), 0}) * common;
            const Value *lower = simplex.bound(owners[i], 0), *upper = simplex.bound(owners[i], 1);
            if ((lower && below < *lower) || (upper && *upper < below + Value{common, 0})) return divided;
        }
        return {};
    }

    // After `cut`. Rounding moves a sum by at most half the total of its coefficients, so a solution that
    // stays so far inside each bound can be rounded. If true, each integer now has a whole value.
    bool test() {
        if (try_rounding(simplex)) return true;
        Simplex inner = simplex;
        for (size_t i = 0; i < owners.size(); i++) {
            Rational total =
                simplex.variables[owners[i]].integer ? -1 : 0;  // less than 1 too far is not too far
            for (const auto& [variable, coefficient] : row(i))
                if (simplex.variables[variable].integer) total += coefficient.abs();
            for (Simplex::Side side : {Simplex::LOWER, Simplex::UPPER}) {
                const Value* limit = simplex.bound(owners[i], side);
                Value margin{total / (side == Simplex::LOWER ? 2 : -2), 0};
                if (limit && !inner.restrict({owners[i], side, *limit + margin, NONE, NONE, NONE, 1}))
                    return false;
            }
        }
        return inner.check() && try_rounding(inner);
    }

  private:
    Simplex& simplex;
    Lattice lattice;  // its rows are the equations, and then those of the owners
    size_t equations;
    std::vector<Id> owners;

    const Sum& row(size_t owner) const { return lattice.rows[equations + owner]; }

    bool try_rounding(const Simplex& point) {
        std::vector<Value> values, errors(point.variables.size());
        for (const Simplex::Variable& variable : point.variables) values.push_back(variable.value);
        for (Id owner : owners) {
            if (!point.variables[owner].definition.empty() || !point.variables[owner].integer) continue;
            Value value = point.value(lattice.meaning(owner));
            errors[owner] = Value{(value + Value{Rational(1) / 2, 0}).floor(), 0} - value;
        }
        for (size_t i = 0; i < owners.size(); i++) {
            if (!point.variables[owners[i]].definition.empty()) continue;
            for (const auto& [free, coefficient] : row(i))
                values[owners[i]] = values[owners[i]] + errors[free] * coefficient;
        }
        return simplex.try_values(std::move(values));
    }
};

}  // namespace instantiation
