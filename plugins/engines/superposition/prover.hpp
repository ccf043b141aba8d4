// The given-clause loop with what lies beside it: an agent's choices, and re-saturation for the kernel.
#pragma once

#include <utility>

#include "loop.hpp"

namespace superposition {

class Prover : public Loop {
  public:
    // A turn in which an agent has selected the passive clause.
    Progress give(int64_t number) {
        return guarded([&] {
            if (Clause* clause = take(number)) activate(clause, queues.waiting[number]);
            queues.count_turn();
            generate();
        });
    }

    // The agent's next candidates: those that it had but for the one it gave, and then the queues' next.
    Progress offer(size_t count, int64_t but) {
        Candidates& unscored = guidance.unscored;
        std::vector<uint32_t> earlier = std::exchange(unscored, {}).numbers;
        Progress progress = guarded([&] {
            for (uint32_t number : earlier)
                if (number != but) consider(number);
            for (int64_t number; unscored.size() < count && (number = queues.pop()) >= 0; queues.count_turn())
                consider(number);
        });
        return progress == GOING_ON && !unscored.size() ? SATURATED : progress;
    }

    // Once the loop has run out, it is to make every inference again, with only the simplifications that the
    // kernel follows. The set is saturated if nothing has become active since the last time.
    Progress resaturate() {
        if (resaturated_at == int64_t(given.size())) return SATURATED;
        resaturated_at = given.size();
        settings.prime = false;
        inferences.largest = 0;
        settings.inlining = false;
        settings.permutations = false;
        settings.sampled_orders = 0;
        settings.keep_joinable = false;
        settings.reach = 0;
        for (Clause* input : inputs) queues.push(as_it_is(input), input->literals, true);
        for (Clause* clause : given) {
            if (!clause->generates) retire(clause, true);
            if (clause->active) to_generate.push_back({clause, false});
        }
        return GOING_ON;
    }

  private:
    int64_t resaturated_at = -1;

    void consider(uint32_t number) {
        watch.check();
        Inference& inference = queues.waiting[number];
        inference.taken = true;
        if (settings.orphans && inference.is_orphan()) return;
        if (!inferences.conclude(inference, scratch, false)) return;
        int raw_size = size_of(scratch);
        if (simplifier.simplify_cheaply(scratch)) guidance.offer(number, scratch, inference, raw_size);
    }
};

}  // namespace superposition
