// Looks at a binding of a clause's variables under the assignment, and describes the instance that it gives.
#pragma once

#include <cmath>

#include "index.hpp"
#include "patterns.hpp"

namespace instantiation {

// What a scorer may know of an instance. facts.py names these, in this order.
enum Fact {
    SOURCE,
    GENERATION,
    BOUND_GENERATION,
    GENERATION_SUM,
    OPEN_LITERALS,
    NEW_ATOMS,
    NEW_TERMS,
    KNOWN_TERMS,
    BOUND_SIZE,
    LARGEST_BOUND,
    BOUND_TO_GOAL,
    REPEATS,
    MATCHED_STEPS,
    OPEN_POSITIVE,
    RANK,
    RIVALS,
    FIRED,
    ROUND,
    UNSUGGESTED,
    OPEN_ORDERS,
    FALSE_BY_VALUE,
    // The rest are 0 unless surroundings.hpp is asked for them.
    BOUND_OUTSIDE_GOAL,
    BOUND_IDLE,
    BOUND_FOREIGN,
    BOUND_GOAL_SHARE,
    LEAST_BOUND,
    SAME_BINDING,
    OPEN_KNOWN,
    SIDES_APART,
    JOINS,
    PARTS,
    EXTENDS,
    GROWTH,
    NEW_FOREIGN,
    KNOWN_IN_GOAL,
    KNOWN_IDLE,
    LARGEST_IN_GOAL,
    KNOWN_SHARE,
    ANCHOR_PATTERN,
    ANCHOR_SIZE,
    ANCHOR_GENERATION,
    ANCHOR_AGE,
    ANCHOR_FOREIGN,
    ANCHOR_GOAL_SHARE,
    ANCHOR_RELEVANCE,
    ANCHORED,
    CLASS_SIZE,
    CLASS_ANCHORED,
    CLASS_GENERATION,
    CLASS_IN_GOAL,
    CLASS_IN_USE,
    CLASS_DENIED,
    MAKER_GAP,
    MAKER_FIRED,
    FACTS
};

constexpr int SURROUNDINGS = BOUND_OUTSIDE_GOAL;

struct Candidate {
    Id pattern;
    uint32_t binding = 0;  // where its terms begin
    uint8_t facts[FACTS] = {};
    float cost = 0;
    Id anchor = NONE;
};

// What is read to find and describe instances.
struct View {
    const Terms& terms;
    const EGraph& graph;
    const Index& index;
};

class Candidates : public View {
  public:
    static constexpr int LARGEST_BINDING = 2000;  // symbols; a proof must be written out

    std::vector<Candidate> list;
    Id goal_terms = 0;  // the terms below this are the conjecture's
    bool dropped = false;
    bool by_value = false;  // an instance counts as true if the values of its numbers make it so

    Candidates(View view, const Ground& ground) : View(view), ground(ground) {}

    const Id* terms_of(const Candidate& candidate) const { return bindings.data() + candidate.binding; }

    void clear() {
        list.clear();
        bindings.clear();
        seen.shrink(0);
        numbers.clear();
        for (const Rational& value : ground.values) numbers.push_back(value.roughly());
    }

    // The class of each node from `from` up to `to`, or NONE where there is no such term yet.
    void evaluate(const Pattern& pattern, Id from, Id to, Id* values) {
        for (Id at = from; at < to; at++) values[at] = value_of(pattern.nodes[at], values);
    }

    Id value_of(const Node& node, const Id* values) {
        if (node.ground != NONE) return graph.find(node.ground);
        scratch.clear();
        for (Id argument : node.arguments) {
            if (values[argument] == NONE) return NONE;
            scratch.push_back(values[argument]);
        }
        if (terms.symbols[node.symbol].equality && scratch[0] == scratch[1]) return TRUE_TERM;
        Id term = graph.lookup(node.symbol, scratch.data());
        return term == NONE ? NONE : graph.find(term);
    }

    // Keeps the instance unless it is true already, or equal to one that is kept. `bound` has a term for
    // each variable, and `generation` is the latest among the terms that were matched.
    bool offer(Id number, const Pattern& pattern, const Id* bound, Source source, int generation, int steps,
               bool suggested = false) {
        int count = pattern.variables();
        values.resize(pattern.nodes.size());
        uint32_t hash = mix32(1, number);
        for (int i = 0; i < count; i++) values[i] = graph.find(bound[i]);
        for (int i = 0; i < count; i++) hash = mix32(hash, values[i]);
        auto same = [&](Id other) {
            const Id* theirs = terms_of(list[other]);
            return list[other].pattern == number &&
                   std::equal(theirs, theirs + count, values.begin(),
                              [&](Id a, Id b) { return graph.find(a) == b; });
        };
        if (seen.find(hash, same) != NONE) return false;

        int facts[SURROUNDINGS] = {};
        Id done = count;
        for (auto [atom, positive, end] : pattern.literals) {
            evaluate(pattern, done, end, values.data());
            if (!numbers.empty()) calculate(pattern, done == count ? 0 : done, end);
            done = end;
            if (values[atom] != TRUE_TERM && values[atom] != FALSE_TERM && !numbers.empty() &&
                !std::isnan(amounts[atom])) {
                bool holds = amounts[atom] == positive;
                if (holds && by_value) return false;
                facts[FALSE_BY_VALUE] += !holds;
                if (!holds) continue;
            }
            if (values[atom] == (positive ? TRUE_TERM : FALSE_TERM)) return false;
            bool open = values[atom] != (positive ? FALSE_TERM : TRUE_TERM);
            facts[OPEN_LITERALS] += open;
            facts[OPEN_POSITIVE] += open && positive;
            facts[OPEN_ORDERS] += open && terms.symbols[pattern.nodes[atom].symbol].is_order();
        }
        evaluate(pattern, done, pattern.nodes.size(), values.data());
        facts[UNSUGGESTED] = pattern.has_suggestion && !suggested;
        describe(pattern, bound, facts);
        if (facts[LARGEST_BOUND] > LARGEST_BINDING) {
            dropped = true;
            return false;
        }
        facts[SOURCE] = facts[OPEN_LITERALS] ? std::max(source, UNIT) : CONFLICT;
        facts[GENERATION] = 1 + std::max(generation, facts[BOUND_GENERATION]);
        facts[MATCHED_STEPS] = steps;
        facts[BOUND_SIZE] = coarse(facts[BOUND_SIZE]);
        facts[LARGEST_BOUND] = coarse(facts[LARGEST_BOUND]);

        seen.insert(hash, list.size());
        list.push_back({number, uint32_t(bindings.size())});
        for (int i = 0; i < SURROUNDINGS; i++) list.back().facts[i] = std::min(facts[i], 255);
        bindings.insert(bindings.end(), bound, bound + count);
        return true;
    }

    // Before the list is put in another order.
    void forget() { seen.shrink(0); }

  private:
    const Ground& ground;
    std::vector<Id> bindings, values, scratch;
    std::vector<double> numbers, amounts;  // by term, and by node; near enough to choose instances by
    Table seen;

    // Each node's number, or the truth of its comparison. It is NaN where that is not known.
    void calculate(const Pattern& pattern, Id from, Id to) {
        amounts.resize(pattern.nodes.size());
        for (Id at = from; at < to; at++) {
            const Node& node = pattern.nodes[at];
            bool known = values[at] != NONE && ground.is_numeric(values[at]);
            amounts[at] = known ? numbers[values[at]] : NAN;
            if (known || node.arguments.empty()) continue;
            double a = amounts[node.arguments[0]], b = amounts[node.arguments.back()];
            if (!std::isnan(a) && !std::isnan(b)) amounts[at] = applied(terms.symbols[node.symbol], a, b);
        }
    }

    static double applied(const Symbol& symbol, double a, double b) {
        if (symbol.equality) return a == b;
        switch (symbol.operation) {
            case SUM:
                return a + b;
            case DIFFERENCE:
                return a - b;
            case MINUS:
                return -a;
            case PRODUCT:
                return a * b;
            case QUOTIENT:
                return b ? a / b : NAN;
            case CONVERSION:
                return a;
            case LESS:
                return a < b;
            case AT_MOST:
                return a <= b;
            case GREATER:
                return a > b;
            case AT_LEAST:
                return a >= b;
            default:
                return NAN;
        }
    }

    void describe(const Pattern& pattern, const Id* bound, int* facts) const {
        for (int i = 0; i < pattern.variables(); i++) {
            int generation = std::min(index.generations[values[i]], terms[bound[i]].generation);
            facts[BOUND_GENERATION] = std::max(facts[BOUND_GENERATION], generation);
            facts[GENERATION_SUM] += generation;
            facts[BOUND_SIZE] += std::min(terms[bound[i]].size, LARGEST_BINDING);
            facts[LARGEST_BOUND] = std::max(facts[LARGEST_BOUND], terms[bound[i]].size);
            facts[BOUND_TO_GOAL] += bound[i] < goal_terms;
            facts[REPEATS] += std::count(&values[0], &values[i], values[i]) > 0;
        }
        for (size_t at = pattern.variables(); at < pattern.nodes.size(); at++) {
            bool atom = terms.symbols[pattern.nodes[at].symbol].sort == NONE;
            if (terms.symbols[pattern.nodes[at].symbol].is_arithmetic() && !atom) continue;
            if (atom)
                facts[NEW_ATOMS] += values[at] == NONE;
            else if (values[at] == NONE || index.generations[values[at]] == Index::UNSEEN)
                facts[NEW_TERMS]++;
            else
                facts[KNOWN_TERMS] += pattern.nodes[at].variables != 0;
        }
    }
};

// A way to find candidates. A run is for one clause, and ends with its `work` or after `most` of them.
class Strategy : protected View {
  public:
    Strategy(Candidates& candidates, Watch& watch) : View(candidates), candidates(candidates), watch(watch) {}

  protected:
    Candidates& candidates;
    Watch& watch;
    struct {
        Id number;
        const Pattern* pattern;
        int64_t work;
        int most;
    } job;
};

}  // namespace instantiation
