// What a refutation teaches: which clauses of its search led to it, and which did not.
#pragma once

#include <unordered_set>

#include "loop.hpp"

namespace superposition {

class TrainingData {
  public:
    // Has `again` repeat the search. It is to describe the clauses that helped, about `examples` given ones
    // that did not, and as many that never were given.
    void plan(const Loop& search, Loop& again) {
        for (const Clause* clause : ancestry(search.empty)) {
            if (clause->waited_as >= 0) useful.insert(clause->waited_as);
            useful_hashes.insert(hash_of(clause->literals));
        }
        std::vector<uint32_t> numbers(useful.begin(), useful.end());
        size_t stride = 1 + search.given.size() / search.settings.examples;
        for (size_t at = 0; at < search.given.size(); at += stride)
            if (search.given[at]->waited_as >= 0) numbers.push_back(search.given[at]->waited_as);
        std::sort(numbers.begin(), numbers.end());
        again.guidance.replay = {numbers, search.guidance.places};
        again.settings.shares[BY_SCORE] = search.settings.shares[BY_SCORE];
    }

    // For each clause that the repeated search has described: 1 if it helped, and 0 if not. It is -1 for a
    // copy of one that helped, and for one that has dropped out of the sample.
    std::vector<int> rewards(const Guidance& repeated) {
        const std::vector<uint32_t>& numbers = repeated.training_data.numbers;
        const std::vector<uint32_t>& listed = repeated.replay->numbers;
        for (size_t at = 0; at < numbers.size(); at++)
            if (useful.count(numbers[at])) useful_hashes.insert(repeated.hashes[at]);
        std::vector<int> found;
        for (size_t at = 0; at < numbers.size(); at++) {
            bool wanted = repeated.is_sampled(numbers[at]) ||
                          std::binary_search(listed.begin(), listed.end(), numbers[at]);
            int otherwise = wanted && !useful_hashes.count(repeated.hashes[at]) ? 0 : -1;
            found.push_back(useful.count(numbers[at]) ? 1 : otherwise);
        }
        return found;
    }

  private:
    std::unordered_set<uint32_t> useful;
    std::unordered_set<uint64_t> useful_hashes;
};

}  // namespace superposition
