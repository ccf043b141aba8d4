// Runs the ground solver until no theory has a request.
#pragma once

#include <memory>

#include "arithmetic.hpp"
#include "arrays.hpp"
#include "cdcl.hpp"
#include "combination.hpp"
#include "datatypes.hpp"

namespace instantiation {

class Theories {
  public:
    Theories(Ground& ground, Solver& solver) : ground(ground), solver(solver) {}

    bool empty() const { return units.empty(); }

    // Those that the sorts call for. A later one hears of an assignment only if the earlier ones accept it.
    void begin() {
        auto has = [&](auto wanted) { return std::any_of(ground.sorts.begin(), ground.sorts.end(), wanted); };
        bool numbers = has([](const Sort& sort) { return sort.is_numeric(); });
        if (!ground.axioms.empty()) units.emplace_back(new Definitions(ground));
        if (numbers) units.emplace_back(new Arithmetic(ground, solver.values));
        if (has([](const Sort& sort) { return sort.family >= DATATYPE; }))
            units.emplace_back(new Datatypes(ground));
        if (has([](const Sort& sort) { return sort.family == ARRAYS; }))
            units.emplace_back(new Arrays(ground));
        if (numbers) units.emplace_back(new Combination(ground));
        for (auto& unit : units) solver.theories.push_back(unit.get());
        ground.graph.reports_equations = numbers;
    }

    // Whether the assignment is accepted. With `everything`, all terms are relevant.
    bool accept(bool thorough, bool everything) {
        const Terms& terms = ground.terms;
        ground.watch.tick(terms.count() + 4 * solver.instances.size());
        ground.relevant.assign(terms.count(), everything);
        solver.each_justification([&](Id literal) { ground.relevant[atom_of(literal)] = true; });
        terms.mark_subterms(ground.relevant);
        for (auto& unit : units)
            if (unit->complete(thorough); ground.has_requests()) return false;
        return true;
    }

    // Gives the terms their values, whether or not the assignment would be accepted.
    void evaluate() {
        for (auto& unit : units) unit->evaluate();
    }

    // `instantiate` adds an instance of an axiom.
    template <class Instantiate>
    void add_requested(Instantiate instantiate) {
        solver.backtrack(0);
        ground.quantifier_free = solver.keeps_pace;
        for (solver.introduce(); ground.has_requests(); solver.introduce()) {
            for (Argument& fact : std::exchange(ground.facts, {})) solver.add_fact(std::move(fact));
            for (Id literal : std::exchange(ground.splits, {})) solver.add_split(literal);
            for (const Ground::Instance& instance : std::exchange(ground.instances, {})) {
                ground.watch.tick(100);
                instantiate(instance);
            }
        }
        if (!ground.quantifier_free || !solver.propagate_units()) return;
        for (auto& unit : units) {
            std::vector<Id> guesses = unit->guesses();
            solver.introduce();
            for (Id literal : guesses) solver.probe(literal);
        }
        solver.lazy |= std::exchange(ground.pseudo_boolean, false);
    }

  private:
    Ground& ground;
    Solver& solver;
    std::vector<std::unique_ptr<Theory>> units;
};

}  // namespace instantiation
