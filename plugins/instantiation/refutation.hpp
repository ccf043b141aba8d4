// Traces a refutation back from the solver's last conflict, so that it has only the clauses that it needs.
#pragma once

#include <unordered_map>

#include "solver.hpp"

namespace instantiation {

// With its literals false, each hint in turn leaves one literal, until the last leaves none.
struct ProofStep {
    Id origin;
    std::vector<Id> literals, hints;
};

// The steps, each after its hints. The last is the empty clause.
inline std::vector<ProofStep> refutation(Solver& solver) {
    constexpr Id EMPTY = INT32_MAX;
    // A step is named as a hint is: a clause, or ~atom for the unit clause of that atom's value.
    auto step_of = [&](Id name) {
        if (name != EMPTY && name >= 0) {
            Range literals = solver.literals(name), hints = solver.hints(name);
            return ProofStep{solver.clauses[name].origin,
                             {literals.begin(), literals.end()},
                             {hints.begin(), hints.end()}};
        }
        Id clause = name == EMPTY ? solver.refuted : solver.reason(~name);
        ProofStep step{NONE, {}, {}};
        for (Id literal : solver.literals(clause)) {
            if (~atom_of(literal) == name)
                step.literals = {literal};
            else
                step.hints.push_back(~atom_of(literal));
        }
        step.hints.push_back(clause);
        return step;
    };
    std::vector<ProofStep> steps;
    std::unordered_map<Id, Id> numbers;
    std::vector<Id> todo = {EMPTY};
    while (!todo.empty()) {
        Id name = todo.back();
        size_t waiting = todo.size();
        if (!numbers.count(name)) {
            ProofStep step = step_of(name);
            for (Id& hint : step.hints) {
                auto found = numbers.find(hint);
                if (found == numbers.end())
                    todo.push_back(hint);
                else
                    hint = found->second;
            }
            if (todo.size() > waiting) continue;
            bool repeats = name < 0 && step.hints.size() == 1;
            numbers[name] = repeats ? step.hints[0] : steps.size();
            if (!repeats) steps.push_back(std::move(step));
        }
        todo.pop_back();
    }
    return steps;
}

}  // namespace instantiation
