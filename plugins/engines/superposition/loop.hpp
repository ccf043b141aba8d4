// The given-clause loop, as in DISCOUNT (Denzinger and others, 1997).
//
// The active clauses are as simple as they can make each other, and all inferences between them have been
// made. Each round takes one waiting clause, simplifies it with them and them with it, and makes its
// inferences.
#pragma once

#include "guidance.hpp"
#include "selection.hpp"
#include "simplification.hpp"

namespace superposition {

enum Progress { GOING_ON, REFUTED, SATURATED, STOPPED };

class Loop {
  public:
    Terms terms;
    Watch watch;
    Ordering ordering{terms};
    Simplifier simplifier{terms, ordering, watch};
    Inferences inferences{terms, ordering, simplifier.rewriter, watch};
    Selection selection;
    Weights weights{terms};
    Queues queues{weights, watch};
    Guidance guidance{terms, weights, queues};
    bool inputs_first = false, only_support = false, drops_orphans = true, keeps_joinable = true;
    float reach = 0;

    std::vector<Clause*> inputs, given;  // `given` has each clause that was ever active
    Clause* empty = nullptr;
    int64_t generated = 0;

    // `cells` has each literal's sign, its sort, and its sides in prefix order. A variable is below 0.
    Clause* add_input(const std::vector<int>& cells, int position, int distance, bool of_goal) {
        Clause& clause = simplifier.clauses.emplace_back();
        for (const int *at = cells.data(), *end = at + cells.size(); at != end;) {
            bool positive = *at++;
            int sort = *at++;
            Term* left = read(at);
            clause.literals.push_back({{left, sort == TRUTH ? terms.truth : read(at)}, sort, positive});
        }
        clause.step = position < 0 ? DEFINITION : INPUT, clause.position = position;
        clause.history = {0, distance, 1, float(of_goal), int(simplifier.clauses.size()) - 1};
        selection.providers.resize(terms.symbols.size());
        for (const Literal& literal : clause.literals) {
            if (literal.positive && !literal.is_equation()) selection.providers[literal.sides[0]->head]++;
            if (!of_goal) continue;
            weights.add_goal(literal.sides[0]), weights.add_goal(literal.sides[1]);
            goal.push_back(literal);
        }
        inputs.push_back(&clause);
        return &clause;
    }

    // Rewrites the inputs with a definition, whatever the ordering says, and takes that out.
    void unfold(Clause* definition, int side) {
        inputs.erase(std::find(inputs.begin(), inputs.end(), definition));
        simplifier.rewriter.add(definition, side, true);
        unfolded.push_back(definition);
    }

    // Before `begin`, if clauses are to be described. `formulas` is as for Lineages.
    void describe(const std::vector<int>& formulas) { guidance.begin(simplifier.clauses, formulas, goal); }

    Progress begin() {
        return guarded([&] {
            for (Clause*& input : inputs)
                if (!unfolded.empty()) input = simplifier.simplify(input, false);
            inputs.erase(std::remove(inputs.begin(), inputs.end(), nullptr), inputs.end());
            for (Clause* definition : unfolded) simplifier.rewriter.remove(definition);
            for (Clause* input : inputs) {
                if (only_support && !input->history.supported() && !empty)
                    process(as_it_is(input), -1, false);
                else
                    wait(as_it_is(input), input->literals, inputs_first || input->step == DEFINITION, 0);
            }
        });
    }

    // One clause becomes active: the next from the queues, or else the one of that number if it is not
    // redundant.
    Progress step(int64_t chosen = -1) {
        bool ran_out = false;
        Progress progress = guarded([&] {
            if (terms.count() > most_terms) collect();
            for (bool done = false; !done && !empty;) {
                int64_t number = chosen < 0 ? queues.pop() : chosen;
                if ((ran_out = number < 0)) return;
                Inference& inference = queues.waiting[number];
                inference.taken = true;
                done = (!(drops_orphans && inference.is_orphan()) && process(inference, number, true)) ||
                       chosen >= 0;
            }
            queues.count_turn();
        });
        return ran_out ? SATURATED : progress;
    }

    // For an agent: `unscored` gets so many clauses, those that it had but for one, and then the queues'
    // next.
    Progress offer(size_t count, int64_t but) {
        Candidates& unscored = guidance.unscored;
        std::vector<uint32_t> earlier = unscored.numbers;
        unscored.clear();
        auto consider = [&](uint32_t number) {
            Inference& inference = queues.waiting[number];
            inference.taken = true;
            if (number == but || (drops_orphans && inference.is_orphan()) ||
                !inferences.conclude(inference, scratch, false))
                return;
            if (int raw_size = size_of(scratch); simplifier.simplify_cheaply(scratch))
                guidance.offer(number, scratch, inference, raw_size);
        };
        Progress progress = guarded([&] {
            for (uint32_t number : earlier) consider(number);
            for (int64_t number; unscored.size() < count && (number = queues.pop()) >= 0; queues.count_turn())
                watch.check(), consider(number);
        });
        return progress == GOING_ON && !unscored.size() ? SATURATED : progress;
    }

    // Once it has run out: makes every inference again, with only the simplifications that the kernel
    // follows. It is saturated if nothing has become active since the last time.
    Progress revisit() {
        if (revisited == given.size() && has_revisited) return SATURATED;
        revisited = given.size(), has_revisited = true;
        inferences.only_prime = simplifier.uses.inlining = simplifier.uses.permutations = keeps_joinable =
            false;
        reach = inferences.largest = simplifier.uses.sampled_orders = 0;
        return guarded([&] {
            for (Clause* input : inputs) queues.push(as_it_is(input), input->literals, true);
            for (Clause* clause : given)
                if (clause->active && !clause->generates) retire(clause, true);
            for (Clause* clause : given)
                if (clause->active) generate(clause, false);
        });
    }

  private:
    static constexpr size_t LEAST_TERMS = 25'000;  // between collections
    static constexpr size_t UNLIMITED = 100;       // given clauses, before `reach` applies

    std::vector<Clause*> unfolded;
    Literals goal, scratch;
    size_t most_terms = LEAST_TERMS, revisited = 0;
    bool has_revisited = false;
    float usual_side = 0;  // symbols in the largest side of the latest given clauses

    static Inference as_it_is(Clause* clause) { return {nullptr, clause}; }

    template <class Work>
    Progress guarded(Work work) {
        try {
            work();
        } catch (const Stopped&) {
            return empty ? REFUTED : STOPPED;
        }
        return empty ? REFUTED : GOING_ON;
    }

    Term* read(const int*& at) {
        int head = *at++;
        if (head < 0) return terms.variable(~head);
        std::vector<Term*> arguments(terms.symbols[head].arity);
        for (Term*& argument : arguments) argument = read(at);
        return terms.make(head, arguments.data());
    }

    void wait(const Inference& inference, const Literals& literals, bool at_once, int raw_size) {
        int64_t number = queues.push(inference, literals, at_once);
        if (number >= 0 && !at_once) guidance.note_waiting(number, inference, literals, raw_size);
    }

    // Whether it became active.
    bool process(const Inference& inference, int64_t number, bool with_inferences) {
        watch.check();
        size_t known = simplifier.clauses.size();
        Clause* clause = simplified(inference);
        bool joinable = clause && simplifier.is_ground_joinable(*clause);
        if (!clause || (joinable && !keeps_joinable)) return simplifier.clauses.resize(known), false;
        clause->born = inference.step == INPUT ? inference.into->born : inference.step;
        clause->waited_as = number;
        if (clause->literals.empty()) return empty = clause, true;
        watch.check(true);
        activate(clause, !joinable);
        guidance.note_given(*clause, inference);
        if (!joinable && with_inferences) generate(clause, true);
        return !joinable;
    }

    Clause* simplified(const Inference& inference) {
        if (!inferences.conclude(inference, scratch, false)) return watch.complete = false, nullptr;
        Literals conclusion = scratch;
        if (!simplifier.simplify_cheaply(scratch)) return nullptr;  // most end here, with nothing recorded
        Clause& made = simplifier.clauses.emplace_back();
        made.literals = std::move(conclusion);
        if (inference.step != INPUT)
            return inferences.record(inference, made) ? simplifier.simplify(&made, true)
                                                      : (watch.complete = false, nullptr);
        // A clause is active at most once, since waiting clauses and indices refer to it.
        made.step = FACTORING, made.history = inference.into->history;
        made.parents[1] = inference.into, made.instances[1] = made.literals;
        return simplifier.simplify(&made, true);
    }

    void activate(Clause* clause, bool generates) {
        selection.apply(*clause, ordering, inferences);
        clause->generates = generates, clause->number = given.size();
        given.push_back(clause);
        std::vector<Clause*> subsumed, simpler;
        simplifier.insert(clause, subsumed, simpler);
        clause->active = true;
        for (Clause* other : subsumed) retire(other, false);
        for (Clause* other : simpler) retire(other, true);
        if (generates) inferences.insert(clause);
        if (reach) limit_overlaps(*clause);
    }

    // Most of the time goes on overlaps that are far larger than any clause that is given.
    void limit_overlaps(const Clause& clause) {
        int own = 0;
        for (const Literal& one : clause.literals)
            own = std::max({own, one.sides[0]->size, one.sides[1]->size});
        usual_side += (own - usual_side) / std::min<size_t>(given.size(), 64);
        if (given.size() > UNLIMITED)
            inferences.largest = std::max(reach * usual_side, own + usual_side * (reach - 1) / 2);
    }

    void retire(Clause* clause, bool returns) {
        if (!clause->active) return;
        clause->active = false;
        simplifier.remove(clause);
        if (returns) queues.push(as_it_is(clause), clause->literals, true);
    }

    void generate(Clause* clause, bool both_ways) {
        inferences.generate(clause, both_ways, [&](const Inference& inference, Literals& literals) {
            watch.check(true);
            generated++;
            int raw_size = size_of(literals);
            if (!simplifier.simplify_cheaply(literals)) return;
            if (literals.empty()) {
                // Nothing has changed since, so the recorded steps end in the same way.
                if (Clause* last = simplified(inference); last && last->literals.empty())
                    empty = last, throw Stopped();
            }
            bool closes = literals.size() == 1 && !literals[0].positive && literals[0].is_equation() &&
                          literals[0].variables();
            wait(inference, literals, literals.empty() || (closes && inferences.sides_unify(literals[0])),
                 raw_size);
        });
    }

    void collect() {
        terms.begin_collection();
        for (const Clause& clause : simplifier.clauses)
            for (const Literals* some : {&clause.literals, &clause.instances[0], &clause.instances[1]})
                for (const Literal& literal : *some)
                    terms.keep(literal.sides[0]), terms.keep(literal.sides[1]);
        simplifier.rewriter.keep_terms();
        weights.keep_terms();
        terms.collect();
        most_terms = 2 * terms.count() + LEAST_TERMS;
    }
};

// The clauses that the last one needs, parents first.
inline std::vector<const Clause*> ancestry(const Clause* last) {
    std::vector<const Clause*> order;
    std::unordered_map<const Clause*, bool> seen;
    std::vector<std::pair<const Clause*, bool>> todo{{last, false}};
    while (!todo.empty()) {
        auto [clause, ready] = todo.back();
        todo.pop_back();
        if (ready) order.push_back(clause);
        if (ready || !seen.emplace(clause, true).second) continue;
        todo.emplace_back(clause, true);
        for (const Clause* parent : clause->parents)
            if (parent) todo.emplace_back(parent, false);
    }
    return order;
}

}  // namespace superposition
