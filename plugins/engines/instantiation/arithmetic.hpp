// Arithmetic: each comparison is a bound on one variable of the simplex, and so is each merge of two classes.
#pragma once

#include <unordered_map>

#include "branching.hpp"
#include "products.hpp"

namespace instantiation {

class Arithmetic : public Theory {
  public:
    // `assigned` is the solver's value of each literal.
    Arithmetic(Ground& ground, const std::vector<int8_t>& assigned) : Theory(ground), assigned(assigned) {}

    void take(Id term) override {
        polynomials.take(term);
        atom_of_term.push_back(NONE);
        const Symbol& head = terms.head(term);
        if (!head.is_order() && !(head.equality && ground.is_numeric(ground.argument(term, 0)))) return;
        Id a = ground.argument(term, 0), b = ground.argument(term, 1);
        if (head.operation == GREATER || head.operation == AT_LEAST) std::swap(a, b);
        head.equality ? take_equation(term, a, b)
                      : take_order(term, a, b, head.operation == LESS || head.operation == GREATER);
    }

    bool assume(Id literal) override {
        Id number = atom_of_term[atom_of(literal)];
        if (number == NONE || atoms[number].is_equation) return true;
        const Atom& atom = atoms[number];
        if (literal == atom.literal)
            return restrict({atom.variable, Simplex::UPPER, atom.value, literal, NONE, NONE, 1});
        return restrict({atom.variable, Simplex::LOWER, next(atom), literal, NONE, NONE, 1});
    }

    bool equate(EGraph::Equation equation) override {
        auto [a, b, reason] = equation;
        if (!ground.is_numeric(a)) return true;
        Id literal = std::max(reason, NONE);
        const auto& [variable, value, sign] = solution_of(a, b);
        if (variable == Polynomials::ONE) {
            conflict = {{literal, a, b, sign}};
            return !sign;
        }
        if (!restrict({variable, Simplex::UPPER, value, literal, a, b, sign})) return false;
        return restrict({variable, Simplex::LOWER, value, literal, a, b, -sign});
    }

    bool check() override { return simplex.check() || fail(); }
    void push() override { marks.push_back(simplex.bounds.size()); }

    void pop(size_t level) override {
        simplex.undo(marks[level]);
        marks.resize(level);
    }

    Argument explain(Id literal) override {
        const Atom& atom = atoms[atom_of_term[atom_of(literal)]];
        bool lower = simplex.bounds[atom.reason].side == Simplex::LOWER;
        int sign = atom.is_equation && !lower ? -atom.sign : atom.sign;
        return {premise(atom.reason, 1), {literal ^ 1, NONE, NONE, sign}};
    }

    // What the values say already costs no pivot.
    int advice(Id term) override {
        if (atom_of_term[term] == NONE) return 0;
        const Atom& atom = atoms[atom_of_term[term]];
        Value value = simplex.value(atom.variable);
        bool holds = atom.is_equation ? value == atom.value : !(atom.value < value);
        return holds == is_positive(atom.literal) ? 1 : -1;
    }

    void evaluate() override {
        Rational delta = simplex.concrete_delta();
        values.resize(simplex.variables.size());
        for (size_t number = 0; number < values.size(); number++) {
            const Value& value = simplex.variables[number].value;
            values[number] = value.delta ? value.real + value.delta * delta : value.real;
        }
        values[Polynomials::ONE] = 1;
        ground.values.assign(atom_of_term.size(), 0);
        ground.watch.tick(ground.values.size());
        for (size_t term = 0; term < ground.values.size(); term++)
            for (const auto& [variable, coefficient] : polynomials.of(term))
                ground.values[term] += coefficient * values[variable];
    }

    void complete(bool thorough) override {
        if (Sum sum = branching.choose(); !sum.empty()) return branch(sum);
        evaluate();
        if (spread()) evaluate();
        ground.each_relevant([&](Id term) {
            if (!is_violated_disequation(term)) return;
            Id a = ground.argument(term, 0);
            ground.request(TRICHOTOMY, terms.sort(a), {a, ground.argument(term, 1)});
        });
        if (!ground.has_requests() && !polynomials.products.empty())
            products.refine(values, relevant_variables(), thorough);
    }

  private:
    // Its literal says that the variable is at most the value, or for an equation that it has the value.
    struct Atom {
        Id literal, variable;
        Value value;
        bool is_equation;
        int sign;
        Id reason = NONE;  // the bound that implied it
    };
    // Where two terms are equal. `sign` turns their difference into the variable. If that is ONE, they are
    // equal always or never, and then `sign` is 0, or the coefficient that refutes it.
    struct Solution {
        Id variable;
        Value value;
        int sign;
    };

    const std::vector<int8_t>& assigned;
    Simplex simplex{ground.watch};
    Polynomials polynomials{ground, simplex};
    Branching branching{simplex, ground.watch};
    Products products{ground, simplex, polynomials};
    std::vector<Atom> atoms;
    std::vector<Id> atom_of_term;
    std::vector<std::vector<Id>> atoms_on;  // by variable
    std::unordered_map<uint64_t, Solution> solutions;
    std::vector<size_t> marks;
    std::vector<Rational> values;  // by variable
    uint32_t moves = 0;

    bool is_integer(Id variable) const { return simplex.variables[variable].integer; }
    Value next(const Atom& atom) const {
        return atom.value + (is_integer(atom.variable) ? Value{1, 0} : Value{0, 1});
    }

    const Solution& solution_of(Id a, Id b) {
        auto [place, fresh] = solutions.try_emplace(uint64_t(a) << 32 | b);
        if (fresh) place->second = solve(polynomials.difference(a, b));
        return place->second;
    }

    Solution solve(const Polynomials::Line& line) const {
        if (!line.scale) return {Polynomials::ONE, {}, line.constant.sign()};
        Rational value = -line.constant / line.scale;
        if (is_integer(line.variable) && !value.whole()) return {Polynomials::ONE, {}, 1};
        return {line.variable, {value, 0}, line.scale.sign()};
    }

    void take_equation(Id term, Id a, Id b) {
        const Solution& solution = solution_of(a, b);
        if (solution.variable != Polynomials::ONE)
            add_atom({literal_of(term, true), solution.variable, solution.value, true, solution.sign});
        else if (solution.sign)
            ground.facts.push_back({{literal_of(term, true), a, b, solution.sign}});
        else if (a != b)
            ground.request(TRICHOTOMY, terms.sort(a), {a, b});
    }

    void take_order(Id term, Id a, Id b, bool strict) {
        auto [variable, scale, constant] = polynomials.difference(a, b);
        if (!scale) {
            bool holds = constant.sign() < !strict;
            return ground.facts.push_back({{literal_of(term, !holds), NONE, NONE, 1}});
        }
        bool upper = scale.sign() > 0;
        Value value{-constant / scale, strict == upper ? -1 : 0};
        if (is_integer(variable)) value = {value.floor(), 0};
        add_atom({literal_of(term, upper), variable, value, false, 1});
    }

    void add_atom(Atom atom) {
        Id variable = atom.variable;
        atom_of_term[atom_of(atom.literal)] = atoms.size();
        if (atoms_on.size() <= size_t(variable)) atoms_on.resize(variable + 1);
        atoms_on[variable].push_back(atoms.size());
        atoms.push_back(std::move(atom));
        for (Id bound : simplex.variables[variable].bounds)
            if (bound != NONE) imply(atoms.back(), bound);
    }

    bool restrict(Simplex::Bound bound) {
        size_t variable = bound.variable, number = simplex.bounds.size();
        if (!simplex.restrict(std::move(bound))) return fail();
        if (simplex.bounds.size() > number && variable < atoms_on.size())
            for (Id atom : atoms_on[variable]) imply(atoms[atom], number);
        return true;
    }

    // Bound propagation.
    void imply(Atom& atom, Id number) {
        if (atom_of(atom.literal) < Id(assigned.size() / 2) && assigned[atom.literal]) return;
        const Simplex::Bound& bound = simplex.bounds[number];
        bool upper = bound.side == Simplex::UPPER;
        if (upper ? (atom.is_equation ? bound.value < atom.value : !(atom.value < bound.value))
                  : atom.value < bound.value) {
            atom.reason = number;
            implied.push_back(upper && !atom.is_equation ? atom.literal : atom.literal ^ 1);
        }
    }

    Premise premise(Id number, const Rational& multiplier) const {
        const Simplex::Bound& bound = simplex.bounds[number];
        return {bound.literal, bound.a, bound.b, multiplier * bound.sign};
    }

    bool fail() {
        conflict.clear();
        for (const auto& [bound, multiplier] : simplex.conflict)
            conflict.push_back(premise(bound, multiplier));
        return false;
    }

    // The side nearer to 0 comes first.
    void branch(const Sum& sum) {
        int sort = terms.sort(polynomials.factors[sum[0].first][0]);
        Rational below = simplex.value(sum).floor();
        Id atom = ground.make(ground.sorts[sort].at_most,
                              {polynomials.term_of(sum, sort), ground.numeral(below, sort)});
        ground.split(literal_of(atom, below.sign() >= 0));
    }

    bool is_violated_disequation(Id term) const {
        if (!terms.is_equation(term) || graph.find(term) != FALSE_TERM) return false;
        Id a = ground.argument(term, 0), b = ground.argument(term, 1);
        return ground.is_numeric(a) && ground.values[a] == ground.values[b];
    }

    // Arguments often have one value by mere chance, and each such pair could cost a split. So it moves them
    // apart where they are free to go. True if it has moved any.
    bool spread() {
        std::map<Rational, Id> classes;
        std::set<Id> crowded;
        ground.each_relevant([&](Id term) {
            if (terms.is_equation(term) ? !is_violated_disequation(term) : terms.head(term).is_arithmetic())
                return;
            for (Id argument : terms.arguments(term)) {
                if (!ground.is_numeric(argument)) continue;
                Id first = classes.try_emplace(ground.values[argument], argument).first->second;
                if (graph.find(first) != graph.find(argument)) crowded.insert({first, argument});
            }
        });
        bool moved = false;
        for (Id term : polynomials.products.empty() ? crowded : std::set<Id>()) {
            const Sum& sum = polynomials.of(term);
            if (sum.empty() || sum.back().first == Polynomials::ONE) continue;
            Id variable = sum.back().first;
            uint32_t draw = mix32(mix32(1, ++moves), term);
            if (const Sum& row = simplex.variables[variable].row; !row.empty())
                variable = row[draw % row.size()].first;
            if (simplex.variables[variable].basic) continue;
            int64_t far = 1 + (draw >> 8) % (4 * crowded.size());
            auto tries = [&](int64_t step) { return simplex.try_to_move(variable, step); };
            moved |= tries(far) || tries(-far) || tries(1) || tries(-1);
        }
        return moved;
    }

    std::vector<bool> relevant_variables() {
        std::vector<bool> found(values.size());
        ground.each_relevant([&](Id term) {
            for (const auto& [variable, coefficient] : polynomials.of(term)) found[variable] = true;
        });
        return found;
    }
};

}  // namespace instantiation
