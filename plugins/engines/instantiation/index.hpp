// The relevant terms under one assignment, indexed for E-matching. Of congruent terms it has the oldest.
#pragma once

#include "cdcl.hpp"

namespace instantiation {

enum Relevance { JUSTIFYING, ASSIGNED, EVERY, GIVEN };

// Numbers grouped by a key, in the order that they were added.
class Groups {
  public:
    void add(Id key, Id item) { pairs.push_back({key, item}); }

    void build(size_t keys) {
        starts.assign(keys + 2, 0);
        for (auto [key, item] : pairs) starts[key + 2]++;
        for (size_t key = 2; key < starts.size(); key++) starts[key] += starts[key - 1];
        items.resize(pairs.size());
        for (auto [key, item] : pairs) items[starts[key + 1]++] = item;
        pairs.clear();
    }

    Range operator[](Id key) const { return {items.data() + starts[key], items.data() + starts[key + 1]}; }
    const std::vector<Id>& all() const { return items; }

  private:
    std::vector<std::pair<Id, Id>> pairs;
    std::vector<Id> starts, items;
};

class Index {
  public:
    static constexpr int UNSEEN = 1 << 20;

    Groups by_symbol, by_sort;     // `by_sort` has one term of each class, the earliest generation first
    std::vector<int> generations;  // by class: the least of its terms; UNSEEN if none is relevant
    std::vector<Id> smallest;      // by class
    std::vector<bool> relevant;

    Index(const Terms& terms, EGraph& graph) : terms(terms), graph(graph) {}

    Range members(Id root, Id symbol) const { return with_symbol(by_class[root], symbol); }
    Range parents(Id root, Id symbol) const { return with_symbol(by_argument[root], symbol); }

    // `always` are terms that count whatever the assignment.
    void build(const Solver& solver, Relevance relevance, const std::vector<Id>& always, int sorts) {
        relevant.assign(terms.count(), relevance == EVERY);
        for (Id term : always) relevant[term] = true;
        if (relevance == ASSIGNED)
            for (Id literal : solver.trail) relevant[atom_of(literal)] = true;
        if (relevance == JUSTIFYING)
            solver.each_justification([&](Id literal) { relevant[atom_of(literal)] = true; });
        terms.mark_subterms(relevant);
        generations.assign(terms.count(), UNSEEN);
        smallest.assign(terms.count(), NONE);
        std::vector<bool> listed(terms.count());
        std::vector<Id> classes;
        for (Id term = FALSE_TERM + 1; term < terms.count(); term++) {
            if (!relevant[term]) continue;
            Id root = graph.find(term);
            generations[root] = std::min(generations[root], terms[term].generation);
            if (smallest[root] == NONE && terms.sort(term) != NONE) classes.push_back(root);
            if (smallest[root] == NONE || terms[term].size < terms[smallest[root]].size)
                smallest[root] = term;
            if (Id first = graph.congruent(term); !listed[first]) {
                listed[first] = true;
                by_symbol.add(terms[term].symbol, term);
            }
        }
        by_symbol.build(terms.symbols.size());
        std::stable_sort(classes.begin(), classes.end(),
                         [&](Id a, Id b) { return generations[a] < generations[b]; });
        for (Id root : classes) by_sort.add(terms.sort(root), smallest[root]);
        by_sort.build(sorts);
        for (Id term : by_symbol.all()) {
            by_class.add(graph.find(term), term);
            Id previous = NONE;
            for (Id argument : terms.arguments(term)) {
                if (graph.find(argument) != previous) by_argument.add(graph.find(argument), term);
                previous = graph.find(argument);
            }
        }
        by_class.build(terms.count());
        by_argument.build(terms.count());
    }

  private:
    const Terms& terms;
    EGraph& graph;
    Groups by_class, by_argument;  // each group in the order of its symbols

    Range with_symbol(Range all, Id symbol) const {
        const Id* from =
            std::partition_point(all.from, all.to, [&](Id term) { return terms[term].symbol < symbol; });
        return {from,
                std::partition_point(from, all.to, [&](Id term) { return terms[term].symbol == symbol; })};
    }
};

}  // namespace instantiation
