// The passive clauses. Several priority queues have them all, each in its own order, and take turns.
#pragma once

#include <deque>

#include "inferences.hpp"
#include "weights.hpp"

namespace superposition {

// By weight, and then by age.
class BucketQueue {
  public:
    static constexpr int HEAVIEST = 1 << 13;
    int limit = HEAVIEST;  // it takes nothing heavier

    void push(int weight, uint32_t number) {
        weight = std::min(weight, HEAVIEST);
        if (int(buckets.size()) <= weight) buckets.resize(weight + 1);
        buckets[weight].numbers.push_back(number);
        lightest = std::min<size_t>(lightest, weight);
    }

    int64_t pop() {
        for (; lightest < buckets.size(); lightest++)
            if (Bucket& bucket = buckets[lightest]; bucket.next < bucket.numbers.size())
                return bucket.numbers[bucket.next++];
        return -1;
    }

    // From now on it takes only what would be among the first so many.
    void keep_within(size_t count) {
        limit = HEAVIEST;
        for (size_t weight = 0; weight < buckets.size(); weight++) {
            size_t own = buckets[weight].numbers.size() - buckets[weight].next;
            if (own > count) {
                limit = int(weight) - 1;
                return;
            }
            count -= own;
        }
    }

  private:
    struct Bucket {
        std::vector<uint32_t> numbers;
        size_t next = 0;
    };

    std::vector<Bucket> buckets;
    size_t lightest = 0;
};

class Queues : Context {
  public:
    std::deque<Inference> waiting;

    Queues(Context context, Weights& weights) : Context(context), weights(weights) {}

    // Its number, or -1 if it is not kept. Past `most_waiting`, only light clauses are.
    int64_t push(const Inference& inference, const Literals& literals, bool at_once) {
        uint32_t number = waiting.size();
        bool crowded = number > settings.most_waiting, kept = !crowded || at_once;
        if (crowded && pushed++ % (settings.most_waiting / 16 + 1) == 0)
            for (BucketQueue& queue : queues) queue.keep_within(settings.most_waiting / 16);
        History history = inference.history();
        for (int queue = BY_SIZE; queue < BY_SCORE && !at_once; queue++) {
            int weight = settings.shares[queue] ? weights.of(Queue(queue), literals, history) : -1;
            if (weight >= 0 && (!crowded || weight <= queues[queue].limit)) {
                queues[queue].push(weight, number);
                kept = true;
            }
        }
        watch.complete &= kept;
        if (!kept) return -1;
        if (at_once) urgent.push_back(number);
        waiting.push_back(inference);
        return number;
    }

    void push_scored(uint32_t number, int weight) { queues[BY_SCORE].push(weight, number); }

    // The number of the next one, or -1. A queue keeps its turn until `count_turn`.
    int64_t pop() {
        for (turn = -1; !urgent.empty(); urgent.pop_front())
            if (!waiting[urgent.front()].taken) return urgent.front();
        for (int tries = 0; tries < MOST_TRIES; tries++) {
            turn = BY_AGE;
            for (int queue = 0; queue < QUEUES; queue++)
                if (settings.shares[queue] && (!settings.shares[turn] || due[queue] < due[turn]))
                    turn = queue;
            if (turn == BY_AGE) break;
            for (int64_t number; (number = queues[turn].pop()) >= 0;)
                if (!waiting[number].taken) return number;
            due[turn] += 1.0 / settings.shares[turn];  // it is empty for now
        }
        while (oldest < waiting.size() && waiting[oldest].taken) oldest++;
        return oldest < waiting.size() ? int64_t(oldest) : -1;
    }

    void count_turn() {
        if (turn >= 0 && settings.shares[turn]) due[turn] += 1.0 / settings.shares[turn];
    }

  private:
    static constexpr int MOST_TRIES = 100;  // of empty queues, before the oldest is taken

    Weights& weights;
    BucketQueue queues[QUEUES];
    std::deque<uint32_t> urgent;
    double due[QUEUES] = {};
    size_t oldest = 0, pushed = 0;
    int turn = -1;
};

}  // namespace superposition
