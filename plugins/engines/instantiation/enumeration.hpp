// Enumerative instantiation (Reynolds, Barbosa and Fontaine, 2018): tries all tuples of terms, fairly.
//
// A variable takes first its relevant domain, the terms in its argument positions, and then all of its sort.
#pragma once

#include "candidates.hpp"

namespace instantiation {

class Enumerator : Strategy {
  public:
    using Strategy::Strategy;

    // Whether it saw every tuple, within `work` steps and `most` candidates.
    bool run(Id number, const Pattern& pattern, int64_t work, int most) {
        job = {number, &pattern, work, most};
        int count = pattern.variables();
        domains.resize(count);
        bound.resize(count);
        values.assign(pattern.nodes.size(), NONE);
        size_t longest = 0;
        for (int variable = 0; variable < count; variable++) longest = std::max(longest, fill(variable));
        candidates.evaluate(pattern, count, pattern.nodes.size(), values.data());
        // Stage n has the tuples whose latest term is the nth of its domain.
        for (size_t stage = 0; stage < longest && going(); stage++) choose(0, stage, false);
        for (int variable = 0; variable < count; variable++)
            if (domains[variable].size() < index.by_sort[pattern.sorts[variable]].size()) return false;
        return going();
    }

  private:
    std::vector<std::vector<Id>> domains;
    std::vector<Id> bound, values;
    struct Votes {
        uint32_t when;
        int places, last;  // how many of the variable's positions the class occurs in, and the latest
    };
    std::vector<Votes> votes;  // by class
    uint32_t stamp = 0;

    bool going() const { return job.work > 0 && job.most > 0; }

    size_t fill(int variable) {
        const Pattern& pattern = *job.pattern;
        std::vector<Id>& domain = domains[variable];
        size_t room = 4 + job.work / 16;
        domain.clear();
        votes.resize(terms.count());
        stamp++;
        auto vote = [&](Id term, int place) {
            Id root = graph.find(term);
            if (votes[root].when != stamp) {
                domain.push_back(index.smallest[root]);
                votes[root] = {stamp, 0, 0};
            }
            votes[root].places += place > votes[root].last;
            votes[root].last = std::max(votes[root].last, place);
        };
        auto vote_among = [&](Range all, int place, auto term_of) {
            size_t count = std::min(all.size(), room);
            watch.tick(count);
            for (size_t k = 0; k < count; k++) vote(term_of(all[k]), place);
        };
        int place = 1;
        for (const Node& node : pattern.nodes) {
            for (size_t i = 0; i < node.arguments.size(); i++) {
                if (node.arguments[i] != variable || terms.symbols[node.symbol].equality) continue;
                vote_among(index.by_symbol[node.symbol], place++,
                           [&](Id term) { return terms.arguments(term)[i]; });
            }
        }
        vote_among(index.by_sort[pattern.sorts[variable]], 0, [](Id term) { return term; });
        auto rank = [&](Id term) {
            int places = votes[graph.find(term)].places;
            return std::tuple(index.generations[graph.find(term)] + (places ? -places : 2), term);
        };
        std::sort(domain.begin(), domain.end(), [&](Id a, Id b) { return rank(a) < rank(b); });
        return domain.size();
    }

    void choose(int variable, size_t stage, bool reached) {
        const Pattern& pattern = *job.pattern;
        if (variable == pattern.variables()) {
            job.most -= candidates.offer(job.number, pattern, bound.data(), ENUMERATION, 0, 0);
            return;
        }
        bool last = variable + 1 == pattern.variables();
        const std::vector<Id>& domain = domains[variable];
        for (size_t i = last && !reached ? stage : 0; i <= stage && i < domain.size() && going(); i++) {
            watch.tick(pattern.nodes.size());
            job.work -= pattern.nodes.size();
            bound[variable] = domain[i];
            values[variable] = graph.find(domain[i]);
            if (last || !true_already(variable)) choose(variable + 1, stage, reached || i == stage);
        }
    }

    // Whether a literal is true whatever the later variables are.
    bool true_already(int variable) {
        const Pattern& pattern = *job.pattern;
        if (variable >= 63) return false;
        auto completed = [&](Id node) { return pattern.nodes[node].variables >> variable == 1; };
        for (Id node = pattern.variables(); node < Id(pattern.nodes.size()); node++)
            if (completed(node)) values[node] = candidates.value_of(pattern.nodes[node], values.data());
        for (auto [atom, positive, end] : pattern.literals)
            if (completed(atom) && values[atom] == (positive ? TRUE_TERM : FALSE_TERM)) return true;
        return false;
    }
};

}  // namespace instantiation
