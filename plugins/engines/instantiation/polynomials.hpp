// Each numeric term as a sum of monomials, which are the simplex's own variables.
//
// The kernel reads a term in the same way (rlcop/kernel/linear.py), with the same limits on a product.
#pragma once

#include "simplex.hpp"

namespace instantiation {

class Polynomials {
  public:
    static constexpr Id ONE = 0;  // the monomial with no factor
    static constexpr size_t MOST_MONOMIALS = 64, HIGHEST_DEGREE = 8;

    using Factors = std::vector<Id>;  // terms, in order

    // A polynomial is `scale * variable + constant`. A constant one has the variable ONE and the scale 0.
    struct Line {
        Id variable;
        Rational scale, constant;
    };

    std::map<Factors, Id> monomials;
    std::vector<Factors> factors;  // by variable; empty for a sum
    std::vector<Id> products;      // the monomials of several factors

    Polynomials(Ground& ground, Simplex& simplex) : ground(ground), terms(ground.terms), simplex(simplex) {
        monomial({});
    }

    const Sum& of(Id term) const { return sums[term]; }

    void take(Id term) {
        sums.emplace_back();
        if (ground.is_numeric(term) && !interpret(term, sums.back())) sums.back() = {{monomial({term}), 1}};
        ground.watch.tick(sums.back().size());
    }

    // The variable's coefficients are whole and have no common factor, and the first is positive.
    Line difference(Id a, Id b) {
        Sum sum = sums[a];
        add_multiple(sum, sums[b], -1);
        Line line{ONE, 0, 0};
        if (!sum.empty() && sum[0].first == ONE) {
            line.constant = sum[0].second;
            sum.erase(sum.begin());
        }
        if (sum.empty()) return line;
        bool integer = true;
        for (const auto& [variable, coefficient] : sum) {
            line.scale = gcd(line.scale, coefficient);
            integer &= simplex.variables[variable].integer;
        }
        line.scale = line.scale * sum[0].second.sign();
        for (auto& [variable, coefficient] : sum) coefficient = coefficient / line.scale;
        line.variable = sum.size() == 1 ? sum[0].first : slack(std::move(sum), integer);
        return line;
    }

    // The narrowest sort that has all these factors.
    int sort_of(const Factors& given, int sort = NONE) const {
        for (Id factor : given)
            if (sort == NONE || ground.sorts[terms.sort(factor)].conversions.count(sort))
                sort = terms.sort(factor);
        return sort;
    }

    Id term_of(const Factors& given, int sort) {
        Id made = NONE;
        for (Id factor : given) {
            if (terms.sort(factor) != sort)
                factor = ground.make(ground.sorts[sort].conversions.at(terms.sort(factor)), {factor});
            made = made == NONE ? factor : ground.make(ground.sorts[sort].product, {made, factor});
        }
        return made;
    }

    Id term_of(const Sum& sum, int sort) {
        Id made = NONE;
        for (const auto& [variable, coefficient] : sum) {
            Id part = variable == ONE ? ground.numeral(coefficient, sort) : term_of(factors[variable], sort);
            if (variable != ONE && coefficient != 1)
                part = ground.make(ground.sorts[sort].product, {ground.numeral(coefficient, sort), part});
            made = made == NONE ? part : ground.make(ground.sorts[sort].sum, {made, part});
        }
        return made == NONE ? ground.numeral(0, sort) : made;
    }

    Id monomial(const Factors& given) {
        auto [place, fresh] = monomials.try_emplace(given, simplex.variables.size());
        if (!fresh) return place->second;
        auto whole = [&](Id factor) { return ground.family(factor) == INTEGERS; };
        simplex.add_variable({}, std::all_of(given.begin(), given.end(), whole));
        factors.push_back(given);
        if (given.size() > 1) products.push_back(place->second);
        return place->second;
    }

    static Factors times(const Factors& a, const Factors& b) {
        Factors both(a.size() + b.size());
        std::merge(a.begin(), a.end(), b.begin(), b.end(), both.begin());
        return both;
    }

  private:
    Ground& ground;
    Terms& terms;
    Simplex& simplex;
    std::vector<Sum> sums;  // by term
    std::map<Sum, Id> slacks;

    static bool is_constant(const Sum& sum) { return sum.empty() || sum.back().first == ONE; }

    Id slack(Sum sum, bool integer) {
        auto [place, fresh] = slacks.try_emplace(sum, simplex.variables.size());
        if (fresh) simplex.add_variable(std::move(sum), integer);
        factors.resize(simplex.variables.size());
        return place->second;
    }

    size_t degree(const Sum& sum) const {
        size_t highest = 0;
        for (const auto& [variable, coefficient] : sum) highest = std::max(highest, factors[variable].size());
        return highest;
    }

    // False for an unknown.
    bool interpret(Id term, Sum& made) {
        Operation operation = terms.head(term).operation;
        if (!terms.head(term).is_arithmetic()) return false;
        if (operation == NUMBER) {
            add_multiple(made, {{ONE, 1}}, ground.numbers.at(terms[term].symbol));
            return true;
        }
        const Sum& a = sums[ground.argument(term, 0)];
        const Sum& b = sums[ground.argument(term, terms[term].arity - 1)];
        if (operation == PRODUCT) return multiply(a, b, made);
        if (operation == QUOTIENT && (b.empty() || !is_constant(b))) return false;
        if (operation == TO_RATIONAL && !is_constant(a)) return false;
        Rational sign = operation == MINUS ? -1 : 1;
        add_multiple(made, a, operation == QUOTIENT ? sign / b[0].second : sign);
        if (operation == SUM || operation == DIFFERENCE) add_multiple(made, b, operation == SUM ? 1 : -1);
        return true;
    }

    bool multiply(const Sum& a, const Sum& b, Sum& made) {
        if (is_constant(b)) {
            add_multiple(made, a, b.empty() ? 0 : b[0].second);
            return true;
        }
        if (is_constant(a)) return multiply(b, a, made);
        if (a.size() * b.size() > MOST_MONOMIALS || degree(a) + degree(b) > HIGHEST_DEGREE) return false;
        for (const auto& [left, first] : a)
            for (const auto& [right, second] : b)
                add_multiple(made, {{monomial(times(factors[left], factors[right])), first}}, second);
        return true;
    }
};

}  // namespace instantiation
