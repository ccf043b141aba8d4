// How heavy a clause is for each queue. The lighter, the sooner it is given.
#pragma once

#include "unification.hpp"

namespace superposition {

constexpr int UNIT = 4;  // the weight of a symbol

class Weights : Context {
  public:
    explicit Weights(Context context) : Context(context) {}

    void add_goal(Term* term) {
        if (term->is_variable() || term == terms.truth) return;
        goals.resize(terms.symbols.size());
        std::vector<Term*>& known = goals[term->head];
        if (known.size() < MOST_GOALS && std::find(known.begin(), known.end(), term) == known.end())
            known.push_back(term);
        for (Term* argument : *term) add_goal(argument);
    }

    // Below 0 if the queue is not for such a clause.
    int of(Queue queue, const Literals& literals, const History& history) {
        float extra =
            UNIT * (settings.depth_cost * history.depth + settings.distance_cost * history.distance);
        float each = UNIT * settings.variable_weight;
        auto plain = [each](Term* term) {
            return UNIT * (term->size - term->occurrences) + each * term->occurrences;
        };
        auto near = [each](Term* term) { return (term->cost + each * term->occurrences * 2) / 2; };
        switch (queue) {
            case BY_SIZE:
                return extra + total(literals, plain);
            case BY_GOAL:
                return extra + total(literals, near);
            case BY_SUPPORT:
                return history.supported() ? extra + total(literals, near) : -1;
            case BY_LIKENESS:
                return extra + total(literals, [&](Term* term) { return std::abs(likeness(term)) / 4.f; });
            case BY_SHARING:
                return extra + total(literals, [&](Term* term) { return unshared(term, terms.new_stamp()); });
            case BY_LENGTH:
                return extra + total(literals, plain) + 16 * UNIT * literals.size();
            default:
                return 0;
        }
    }

    // Its conjecture-relative weight, in quarters. A part that matches one of the goal is lighter, and
    // negative.
    int likeness(Term* term) {
        if (!term->likeness) term->likeness = relative_weight(term);
        return term->likeness;
    }

  private:
    static constexpr size_t MOST_GOALS = 64;  // for one symbol

    Matcher matcher;
    std::vector<std::vector<Term*>> goals;  // the goal's subterms, by symbol. The inputs keep them alive

    int relative_weight(Term* term) {
        int own = std::max(1.f, 4 * UNIT * (term->is_variable() ? settings.variable_weight : 1)), sum = own;
        if (term->is_variable()) return -own;
        bool general = size_t(term->head) < goals.size();
        for (Term* argument : *term) {
            int inner = likeness(argument);
            sum += std::abs(inner);
            general &= inner < 0;
        }
        auto fits = [&](Term* goal) { return matcher.matches(term, goal); };
        general = general && std::any_of(goals[term->head].begin(), goals[term->head].end(), fits);
        return general ? -std::max<int>(1, sum - own * (1 - settings.goal_weight)) : sum;
    }

    template <class Weigh>
    float total(const Literals& literals, Weigh weigh) const {
        float sum = 0;
        for (const Literal& one : literals) {
            float left = weigh(one.sides[0]), right = one.is_equation() ? weigh(one.sides[1]) : 0;
            float sides = std::max(left, right) * settings.larger_side + std::min(left, right);
            sum += sides * (one.positive ? settings.positive_weight : 1) + UNIT * settings.literal_cost;
        }
        return sum;
    }

    // A subterm that is repeated counts like a variable.
    float unshared(Term* term, uint32_t stamp) const {
        if (term->is_variable() || (term->stamp == stamp && term->arity))
            return UNIT * settings.variable_weight;
        term->stamp = stamp;
        float sum = UNIT;
        for (Term* argument : *term) sum += unshared(argument, stamp);
        return sum;
    }
};

}  // namespace superposition
