// The matches of the quantifiers' own triggers. Each gives a group of instances, one for each clause of its
// quantifier, whether or not the assignment makes them true.
#pragma once

#include "ematching.hpp"
#include "relevancy.hpp"

namespace instantiation {

struct Match {
    Id quantifier = NONE;
    int generation = 0;
    std::vector<Id> terms = {}, anchors = {};  // the first is by variable
};

class Matches : View {
  public:
    std::vector<Match> found;  // in this round

    Matches(View view, const Relevancy& relevancy) : View(view), relevancy(relevancy) {}

    void begin_round() {
        found.clear();
        current.shrink(0);
        for (Id group : relevancy.active)
            if (size_t(group) < made.size() && made[group].quantifier != NONE)
                current.insert(hash(made[group], true), group);
    }

    // Keeps it, unless an active group or another of this round has equal terms. `bound` is by node.
    bool offer(Id quantifier, int variables, const std::vector<Id>& parts, const Id* bound, int generation) {
        match.quantifier = quantifier;
        match.terms.assign(bound, bound + variables);
        uint32_t key = hash(match, true);
        auto equal = [&](Id one) { return is_same(match, one >= 0 ? made[one] : found[-2 - one], true); };
        if (current.find(key, equal) != NONE) return false;
        match.anchors.clear();
        for (Id part : parts) match.anchors.push_back(relevant_twin(bound[part]));
        if (std::count(match.anchors.begin(), match.anchors.end(), NONE)) return false;
        for (Id term : match.terms)
            if (terms[term].size > Candidates::LARGEST_BINDING) return false;
        match.generation = generation + 1;
        current.insert(key, -2 - Id(found.size()));
        found.push_back(match);
        return true;
    }

    // The group that was made for these very terms, if any.
    Id group_of(const Match& one) const {
        return exact.find(hash(one, false), [&](Id group) { return is_same(one, made[group], false); });
    }

    void note_group(const Match& one, Id group) {
        made.resize(group + 1);
        made[group] = one;
        exact.insert(hash(one, false), group);
    }

  private:
    const Relevancy& relevancy;
    std::vector<Match> made;  // by group
    Table exact, current;     // the second has groups, and -2 - i for what was found as the i-th
    Match match;

    uint32_t hash(const Match& one, bool by_class) const {
        uint32_t value = mix32(1, one.quantifier);
        for (Id term : one.terms) value = mix32(value, by_class ? graph.find(term) : term);
        return value;
    }

    bool is_same(const Match& a, const Match& b, bool by_class) const {
        auto equal = [&](Id x, Id y) { return by_class ? graph.find(x) == graph.find(y) : x == y; };
        return a.quantifier == b.quantifier &&
               std::equal(a.terms.begin(), a.terms.end(), b.terms.begin(), equal);
    }

    // The matcher may have looked up a term that is only congruent to a relevant one.
    Id relevant_twin(Id term) const {
        if (relevancy.has(term)) return term;
        Range own = terms.arguments(term);
        auto equal = [&](Id a, Id b) { return graph.find(a) == graph.find(b); };
        Range others = own.size() ? index.parents(graph.find(own[0]), terms[term].symbol) : own;
        for (Id other : others)
            if (std::equal(own.begin(), own.end(), terms.arguments(other).begin(), equal)) return other;
        return NONE;
    }
};

}  // namespace instantiation
