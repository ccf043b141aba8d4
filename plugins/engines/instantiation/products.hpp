// Lemmas for a product of unknowns whose value is not the product of theirs.
// This is incremental linearization (Cimatti and others, 2018).
//
// Each is an instance of one axiom: a product of two terms that are not negative is not negative. With x - a
// and y - b for those, it is the tangent plane at (a, b), since products are multiplied out.
#pragma once

#include "polynomials.hpp"

namespace instantiation {

class Products {
  public:
    Products(Ground& ground, Simplex& simplex, Polynomials& polynomials)
        : ground(ground), simplex(simplex), polynomials(polynomials) {}

    // `values` is by variable. Tangents can go on for ever, so they come only if nothing else does.
    void refine(const std::vector<Rational>& given, const std::vector<bool>& matters, bool tangents) {
        values = &given;
        std::vector<Id> wrong;
        for (Id product : polynomials.products)
            if (matters[product] && given[product] != true_value(polynomials.factors[product]))
                wrong.push_back(product);
        for (Id product : wrong) each_split(product, [&](Id x, Id y) { signs({{x, 1}}, {{y, 1}}); });
        if (ground.has_requests()) return;
        with_cofactors(wrong);
        for (Id product : wrong) each_split(product, [&](Id x, Id y) { with_bounds(x, y); });
        for (Id product : wrong)
            if (tangents || !ground.has_requests())
                each_split(product, [&](Id x, Id y) { tangent(x, y, tangents); });
    }

  private:
    using Factors = Polynomials::Factors;

    static constexpr size_t MOST_EQUATIONS = 8;  // with multiples of one factor

    Ground& ground;
    Simplex& simplex;
    Polynomials& polynomials;
    const std::vector<Rational>* values;

    Rational true_value(const Factors& factors) {
        Rational total = 1;
        for (Id factor : factors) total = total * (*values)[polynomials.monomial({factor})];
        return total;
    }

    // A monomial that is new has the value that it should.
    Rational value(const Factors& factors) {
        auto found = polynomials.monomials.find(factors);
        bool known = found != polynomials.monomials.end() && found->second < Id(values->size());
        return known ? (*values)[found->second] : true_value(factors);
    }

    Rational value(const Sum& left, const Sum& right = {{Polynomials::ONE, 1}}) {
        Rational total;
        for (const auto& [x, a] : left)
            for (const auto& [y, b] : right)
                total += a * b * value(Polynomials::times(polynomials.factors[x], polynomials.factors[y]));
        return total;
    }

    // As a factor times the others, and the other way round.
    template <class Visit>
    void each_split(Id product, Visit visit) {
        Factors all = polynomials.factors[product];
        for (size_t i = 0; i < all.size(); i++) {
            if (i && all[i] == all[i - 1]) continue;
            Factors rest = all;
            rest.erase(rest.begin() + i);
            Id x = polynomials.monomial({all[i]}), y = polynomials.monomial(rest);
            visit(x, y);
            if (rest.size() > 1) visit(y, x);
        }
    }

    // Requests the instances on these two, or on their negations, that the values make false.
    void signs(const Sum& left, const Sum& right) {
        ground.watch.tick(16 * left.size() * right.size());
        int x = value(left).sign(), y = value(right).sign(), both = value(left, right).sign();
        if (both == x * y) return;
        int sort = NONE;
        for (const Sum* sum : {&left, &right})
            for (const auto& [variable, coefficient] : *sum)
                sort = polynomials.sort_of(polynomials.factors[variable], sort);
        for (int first : {1, -1}) {
            for (int second : {1, -1}) {
                if (first * x < 0 || second * y < 0) continue;
                std::vector<Id> bound = {scaled(left, first, sort), scaled(right, second, sort)};
                ground.request(SIGNS, sort, bound, x && y && !both);
            }
        }
    }

    // With whole coefficients, so that it suits the integers too.
    Id scaled(const Sum& sum, int sign, int sort) {
        Sum made;
        add_multiple(made, sum, Rational(sign) / common_factor(sum));
        return polynomials.term_of(made, sort);
    }

    static Sum minus(Sum sum, const Rational& constant) {
        add_multiple(sum, {{Polynomials::ONE, 1}}, -constant);
        return sum;
    }

    // A bound on a sum that has x, times y or a bound on y, if that brings at most one new product.
    void with_bounds(Id x, Id y) {
        ground.watch.tick(simplex.bounds.size());
        for (size_t at = 0; at < simplex.bounds.size(); at++) {
            Simplex::Bound bound = simplex.bounds[at];
            if (simplex.variables[bound.variable].bounds[bound.side] != Id(at)) continue;
            Sum sum = simplex.variables[bound.variable].definition;
            if (sum.empty()) sum = {{bound.variable, 1}};
            if (sum.size() > 4 ||
                std::none_of(sum.begin(), sum.end(), [&](auto& one) { return one.first == x; }))
                continue;
            auto is_new = [&](auto& one) {
                return !polynomials.monomials.count(
                    Polynomials::times(polynomials.factors[one.first], polynomials.factors[y]));
            };
            if (std::count_if(sum.begin(), sum.end(), is_new) >
                (polynomials.factors[y].size() + polynomials.factors[x].size() == 2))
                continue;
            sum = minus(sum, bound.value.real);
            signs(sum, {{y, 1}});
            for (int side : {0, 1})
                if (const Value* limit = simplex.bound(y, side)) signs(sum, minus({{y, 1}}, limit->real));
        }
    }

    // A multiple of an integer x is 0, or at least as far from 0 as x is. This is said of the multiple in an
    // equation, and in the difference of two, such as those that define two remainders by x.
    void with_cofactors(const std::vector<Id>& wrong) {
        std::set<Id> factors;
        for (Id product : wrong)
            if (simplex.variables[product].integer)
                factors.insert(polynomials.factors[product].begin(), polynomials.factors[product].end());
        for (Id factor : factors) {
            std::vector<Sum> equations = {{}};
            ground.watch.tick(simplex.variables.size());
            for (Id number = 0; number < Id(values->size()) && equations.size() <= MOST_EQUATIONS; number++) {
                if (!simplex.variables[number].integer || !simplex.is_fixed(number)) continue;
                Sum sum = simplex.spelled(number);
                if (!cofactor(sum, factor).empty()) equations.push_back(std::move(sum));
            }
            for (size_t i = 1; i < equations.size(); i++) {
                for (size_t j = 0; j < i; j++) {
                    Sum multiple = cofactor(cancelled(equations[i], equations[j]), factor);
                    if (multiple.size() < 2) continue;
                    for (int offset : {-1, 0, 1})
                        signs({{polynomials.monomial({factor}), 1}}, minus(multiple, offset));
                }
            }
        }
    }

    // Of the products that have this factor. Its coefficients have no common divisor.
    Sum cofactor(const Sum& sum, Id factor) {
        Sum made, divided;
        for (const auto& [variable, coefficient] : sum) {
            Factors rest = polynomials.factors[variable];
            auto found = std::find(rest.begin(), rest.end(), factor);
            if (rest.size() < 2 || found == rest.end()) continue;
            rest.erase(found);
            add_multiple(made, {{polynomials.monomial(rest), 1}}, coefficient);
        }
        if (!made.empty()) add_multiple(divided, made, Rational(1) / common_factor(made));
        return divided;
    }

    // The first, less the multiple of the second that takes out a shared variable. Empty if they share none.
    static Sum cancelled(Sum first, const Sum& second) {
        for (const auto& [variable, coefficient] : second) {
            auto found = position_in(first, variable);
            if (found == first.end() || found->first != variable) continue;
            add_multiple(first, second, -found->second / coefficient);
            return first;
        }
        return second.empty() ? first : Sum();
    }

    // Trying x = a then makes the product linear, which is how a model is found.
    void tangent(Id x, Id y, bool seeks_model) {
        Rational a = value(polynomials.factors[x]), b = value(polynomials.factors[y]);
        if (a.big() || b.big() || x > y) return;
        signs(minus({{x, 1}}, a), minus({{y, 1}}, b));
        int sort = polynomials.sort_of(polynomials.factors[x]);
        if (seeks_model && (a.whole() || ground.sorts[sort].family == FRACTIONS)) {
            Id atom =
                ground.equation(polynomials.term_of(polynomials.factors[x], sort), ground.numeral(a, sort));
            ground.split(literal_of(atom, true));
        }
    }
};

}  // namespace instantiation
