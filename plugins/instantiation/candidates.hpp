// Looks at a binding of a clause's variables under the assignment, and describes the instance that it gives.
#pragma once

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
    FACTS
};

struct Candidate {
    Id pattern;
    uint32_t binding;  // where its terms begin
    uint8_t facts[FACTS];
    float cost;
};

// Counts from 0 up, in steps of about 40%.
inline uint8_t coarse(uint32_t count) {
    int bits = 31 - __builtin_clz(++count);
    return bits ? 2 * bits - 1 + (count >> (bits - 1) & 1) : 0;
}

class Candidates {
  public:
    static constexpr int LARGEST_BINDING = 2000;  // symbols; a proof must be written out

    std::vector<Candidate> list;
    std::vector<Id> bindings;
    Id goal_terms = 0;  // the terms below this are the conjecture's
    bool dropped = false;

    Candidates(const Terms& terms, const EGraph& graph, const Index& index)
        : terms(terms), graph(graph), index(index) {}

    void clear() {
        list.clear();
        bindings.clear();
        seen.shrink(0);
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
    bool offer(Id number, const Pattern& pattern, const Id* bound, Source source, int generation, int steps) {
        int count = pattern.variables();
        values.resize(pattern.nodes.size());
        uint32_t hash = mix(1, number);
        for (int i = 0; i < count; i++) hash = mix(hash, values[i] = graph.find(bound[i]));
        auto same = [&](Id other) {
            const Id* theirs = &bindings[list[other].binding];
            return list[other].pattern == number &&
                   std::equal(theirs, theirs + count, values.begin(),
                              [&](Id a, Id b) { return graph.find(a) == b; });
        };
        if (seen.find(hash, same) != NONE) return false;

        int facts[FACTS] = {};
        Id done = count;
        for (auto [atom, positive, end] : pattern.literals) {
            evaluate(pattern, done, end, values.data());
            done = end;
            if (values[atom] == (positive ? TRUE_TERM : FALSE_TERM)) return false;
            bool open = values[atom] != (positive ? FALSE_TERM : TRUE_TERM);
            facts[OPEN_LITERALS] += open;
            facts[OPEN_POSITIVE] += open && positive;
        }
        describe(pattern, bound, facts);
        if (facts[LARGEST_BOUND] > LARGEST_BINDING) return !(dropped = true);
        facts[SOURCE] = facts[OPEN_LITERALS] ? std::max(source, UNIT) : CONFLICT;
        facts[GENERATION] = 1 + std::max(generation, facts[BOUND_GENERATION]);
        facts[MATCHED_STEPS] = steps;
        facts[BOUND_SIZE] = coarse(facts[BOUND_SIZE]);
        facts[LARGEST_BOUND] = coarse(facts[LARGEST_BOUND]);

        seen.insert(hash, list.size());
        list.push_back({number, uint32_t(bindings.size()), {}, 0});
        for (int i = 0; i < FACTS; i++) list.back().facts[i] = std::min(facts[i], 255);
        bindings.insert(bindings.end(), bound, bound + count);
        return true;
    }

    // Before the list is put in another order.
    void forget() { seen.shrink(0); }

  private:
    const Terms& terms;
    const EGraph& graph;
    const Index& index;
    std::vector<Id> values, scratch;
    Table seen;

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
            if (atom)
                facts[NEW_ATOMS] += values[at] == NONE;
            else if (values[at] == NONE || index.generations[values[at]] == Index::UNSEEN)
                facts[NEW_TERMS]++;
            else
                facts[KNOWN_TERMS] += pattern.nodes[at].variables != 0;
        }
    }
};

}  // namespace instantiation
