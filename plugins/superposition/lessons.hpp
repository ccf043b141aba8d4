// What a finished search teaches: which of its clauses led to the last one, and which did not.
#pragma once

#include <unordered_set>

#include "loop.hpp"

namespace superposition {

// A search that failed has still proved each clause that it gave (Aygün and others, 2022). This picks one to
// stand for its goal: of those from the second quarter, a small one with a deep derivation.
inline const Clause* proved_in_passing(const Loop& search) {
    const Clause* best = nullptr;
    auto cost = [](const Clause* one) { return size_of(one->literals) / std::sqrt(one->history.depth); };
    for (size_t at = search.given.size() / 4; at < search.given.size() / 2; at++)
        if (const Clause* one = search.given[at]; one->active && one->history.depth > 2)
            best = !best || cost(one) < cost(best) ? one : best;
    return best;
}

class Lessons {
  public:
    Syllabus syllabus;
    Literals aim;      // the goal that they are described for
    size_t until = 0;  // given clauses

    // With about `most` given clauses that did not help, and as many that never were given.
    void plan(const Loop& search, const Clause* last, size_t most) {
        until = last->number < 0 ? search.given.size() : last->number;
        for (const Clause* clause : ancestry(last)) {
            if (clause->waited_as >= 0) useful.insert(clause->waited_as);
            useful_hashes.insert(hash_of(clause->literals));
        }
        std::vector<uint32_t>& numbers = syllabus.numbers;
        numbers.assign(useful.begin(), useful.end());
        for (size_t at = 0; at < until; at += 1 + until / most) 
            if (search.given[at]->waited_as >= 0) numbers.push_back(search.given[at]->waited_as);
        std::sort(numbers.begin(), numbers.end());
        double waited = search.queues.waiting.size(), part = double(until) / std::max<size_t>(1, search.given.size());
        syllabus.every = 1 + part * part * waited * search.guidance.gate.share / 2 / most;
        syllabus.places = search.guidance.places;
        aim = last->literals.empty() ? search.goal : last->literals;
        if (!last->literals.empty())
            for (Literal& literal : aim) literal.positive = !literal.positive;
    }

    // For each clause that the repeated search has described: 1 if it helped, 0 if not, and -1 if it is a
    // copy of one that did.
    std::vector<int> rewards(const Guidance& repeated) {
        const std::vector<uint32_t>& numbers = repeated.lessons.numbers;
        for (size_t at = 0; at < numbers.size(); at++)
            if (useful.count(numbers[at])) useful_hashes.insert(repeated.hashes[at]);
        std::vector<int> found;
        for (size_t at = 0; at < numbers.size(); at++)
            found.push_back(useful.count(numbers[at]) ? 1 : -int(useful_hashes.count(repeated.hashes[at])));
        return found;
    }

  private:
    std::unordered_set<uint32_t> useful;
    std::unordered_set<uint64_t> useful_hashes;
};

}  // namespace superposition
