// E-matching: finds a term for each node of a query, modulo the equalities of the assignment.
#pragma once

#include <functional>

#include "candidates.hpp"

namespace instantiation {

class Matcher : Strategy {
  public:
    using Strategy::Strategy;

    // If set, it gets each match in place of the candidates: the terms by node, and their generation.
    std::function<bool(Id number, const Query&, const Id* bound, int generation)> taker;

    // Tries at most `work` terms, and keeps at most `most` candidates. `turn` varies which come first.
    void run(Id number, const Pattern& pattern, const Query& planned, int work, int most, uint32_t turn) {
        for (const Step& step : planned.steps)
            if (step.equated == NONE && !index.by_symbol[pattern.nodes[step.node].symbol].size()) return;
        job = {number, &pattern, work, most};
        query = &planned;
        offset = turn;
        bound.resize(pattern.nodes.size());
        for (size_t node = pattern.variables(); node < bound.size(); node++)
            bound[node] = pattern.nodes[node].ground;
        for (auto [atom, value] : planned.presets) bound[atom] = value;
        match(0, 0);
    }

  private:
    const Query* query;
    uint32_t offset;
    std::vector<Id> bound, classes;  // by node

    void match(size_t at, int generation) {
        if (at == query->steps.size() && taker) {
            job.most -= taker(job.number, *query, bound.data(), generation);
            return;
        }
        if (at == query->steps.size()) {
            job.work -= job.pattern->nodes.size() / 2;
            job.most -= candidates.offer(job.number, *job.pattern, bound.data(), query->source, generation,
                                         at, query->suggested);
            return;
        }
        const Step& step = query->steps[at];
        if (step.equated != NONE) {
            if (fits(step.node, bound[step.equated], step.value_known)) match(at + 1, generation);
            return;
        }
        const Node& node = job.pattern->nodes[step.node];
        if (step.all_known) {
            classes.clear();
            for (Id argument : node.arguments) classes.push_back(graph.find(bound[argument]));
            Id term = graph.lookup(node.symbol, classes.data());
            if (term == NONE || !fits(step.node, term, step.value_known)) return;
            bool matters = terms.sort(term) == NONE ? graph.find(term) <= FALSE_TERM || index.relevant[term]
                                                    : index.generations[graph.find(term)] != Index::UNSEEN;
            if (matters) match(at + 1, later(generation, term));
            return;
        }
        Range choices = fewest_choices(step, node);
        size_t count = choices.size(), first = at == 0 && count ? offset % count : 0;
        for (size_t i = 0; i < count && --job.work > 0 && job.most > 0; i++) {
            watch.tick();
            Id term = choices[first + i < count ? first + i : first + i - count];
            if (!fits(step.node, term, step.value_known)) continue;
            for (int crossed = 0; crossed <= terms.symbols[node.symbol].equality; crossed++)
                if (arguments_fit(step, node, terms.arguments(term), crossed))
                    match(at + 1, later(generation, term));
        }
    }

    int later(int generation, Id term) const { return std::max(generation, terms[term].generation); }

    bool fits(Id node, Id term, bool known) {
        if (known) return graph.find(bound[node]) == graph.find(term);
        bound[node] = term;
        return true;
    }

    bool arguments_fit(const Step& step, const Node& node, Range arguments, int crossed) {
        for (size_t i = 0; i < arguments.size(); i++)
            if (!fits(node.arguments[i], arguments[i ^ crossed], step.known[i])) return false;
        return true;
    }

    Range fewest_choices(const Step& step, const Node& node) const {
        Range best = step.value_known ? index.members(graph.find(bound[step.node]), node.symbol)
                                      : index.by_symbol[node.symbol];
        for (Id argument : step.anchors) {
            if (best.size() < 4) break;
            Range above = index.parents(graph.find(bound[argument]), node.symbol);
            if (above.size() < best.size()) best = above;
        }
        return best;
    }
};

}  // namespace instantiation
