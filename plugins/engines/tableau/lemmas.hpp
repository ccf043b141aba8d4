// Closed goals. Each closes an identical goal wherever the ancestors that it used are on the path.
#pragma once

#include "goals.hpp"

namespace connection {

struct Lemma {
    int32_t goal;
    int32_t anchor;   // it holds below this goal; NONE for everywhere
    int32_t earlier;  // in its bucket
    uint32_t hash;
    uint64_t ancestors;
    uint64_t keys[2];  // of this lemma and the earlier ones, as bits: those that had variables, and all
};

class Lemmas {
  public:
    uint32_t size() const { return lemmas.size; }

    void add(const Terms& terms, const Goals& goals, int32_t goal, uint64_t ancestors) {
        int32_t anchor = NONE;
        if (ancestors >> 63)
            anchor = goals[goal].parent;
        else if (ancestors)
            anchor = ancestor(goals, goals[goal], 63 - __builtin_clzll(ancestors));
        Summary summary = terms.summary(goals[goal].atom);
        uint64_t key = bit(goals[goal].key);
        int32_t& first = newest[summary.hash % BUCKETS];
        first = lemmas.push({goal,
                             anchor,
                             first,
                             summary.hash,
                             ancestors,
                             {keys(false) | (summary.ground ? 0 : key), keys(true) | key}});
    }

    // False if no lemma can be a goal of this kind.
    bool may_have(int32_t key, bool ground) const { return keys(ground) & bit(key); }

    const Lemma* find(Terms& terms, const Goals& goals, const Goal& goal, uint32_t hash) const {
        int left = LOOK_BACK;
        for (int32_t at = newest[hash % BUCKETS]; at != NONE && left--; at = lemmas[at].earlier) {
            const Lemma& lemma = lemmas[at];
            if (lemma.hash != hash || goals[lemma.goal].key != goal.key) continue;
            if (lemma.anchor != NONE && !is_above(goals, lemma.anchor, goal)) continue;
            if (terms.identical(goal.atom, goals[lemma.goal].atom)) return &lemma;
        }
        return nullptr;
    }

    void rewind(uint32_t size) {
        while (lemmas.size > size) {
            const Lemma& lemma = lemmas[--lemmas.size];
            newest[lemma.hash % BUCKETS] = lemma.earlier;
        }
    }

  private:
    static constexpr uint32_t BUCKETS = 1024;

    Stack<Lemma> lemmas;
    std::vector<int32_t> newest = std::vector<int32_t>(BUCKETS, NONE);  // by bucket

    static uint64_t bit(int32_t key) { return uint64_t(1) << (key & 63); }
    uint64_t keys(bool all) const { return lemmas.size ? lemmas[lemmas.size - 1].keys[all] : 0; }

    static bool is_above(const Goals& goals, int32_t anchor, const Goal& goal) {
        return goals[anchor].depth < goal.depth && ancestor(goals, goal, goals[anchor].depth) == anchor;
    }
};

}  // namespace connection
