// Which clauses a model scores, and which it learns from.
//
// A search keeps nothing for learning but the scores. If lessons are wanted, it is repeated with those, and
// the clauses of its *syllabus* are described as they were when they came to wait.
#pragma once

#include <optional>

#include "../memo.hpp"
#include "description.hpp"
#include "queues.hpp"

namespace superposition {

// The same for two clauses that differ only in the order of their literals and sides.
inline uint64_t hash_of(const Literals& literals) {
    struct Walk {
        static uint64_t of(const Term* term, uint64_t hash) {
            hash = mix(hash, term->head);
            for (const Term* argument : *term) hash = of(argument, hash);
            return hash;
        }
    };
    uint64_t sum = 0;
    for (const Literal& one : literals)
        sum += mix(Walk::of(one.sides[0], 1) + Walk::of(one.sides[1], 1), one.positive);
    return mix(sum, 1);
}

// Lets the lightest share of the clauses through, since a score costs more than making a clause does.
class Gate {
  public:
    float share = 0;

    bool admits(int weight) {
        bool light = weight <= limit;
        limit = std::min<float>(limit * (1 + RATE * (share - light)), 64 * LARGEST);
        return share > 0 && (light || share == 1 || seen++ < FIRST);
    }

  private:
    static constexpr float RATE = 0.01;
    static constexpr int FIRST = 2000;  // are all let through

    float limit = 20 * UNIT;
    int64_t seen = 0;
};

struct Syllabus {
    std::vector<uint32_t> numbers;  // rising
    uint32_t every = 1;             // and one in so many of the others that get a score
    std::vector<uint16_t> places;   // in the queue by score, of each clause that got one
};

class Guidance {
  public:
    Gate gate;
    Candidates unscored, lessons;
    std::vector<uint64_t> hashes;  // in step with `lessons`
    std::vector<uint16_t> places;  // as for a Syllabus

    Guidance(Terms& terms, Weights& weights, Queues& queues) : terms(terms), weights(weights), queues(queues) {}

    // Before the search begins. The goal has the literals `aim`, whose terms may be of another search.
    void begin(const std::deque<Clause>& inputs, const std::vector<int>& formulas, const Literals& aim) {
        goal.emplace(terms);
        for (const Literal& literal : aim) goal->add(literal);
        describer.emplace(terms, *goal, inputs, formulas);
    }

    void repeat(const Syllabus& wanted) { syllabus = wanted; }

    void note_given(const Clause& clause, const Inference& inference) {
        if (describer) describer->note_given(clause, inference);
    }

    void note_waiting(uint32_t number, const Inference& inference, const Literals& literals, int raw_size) {
        if (!describer) return;
        describer->lineages.note_generated(inference);
        bool admitted = inference.step == INPUT ? gate.share > 0
                                                : gate.admits(weights.of(BY_GOAL, literals, inference.history()));
        admitted = admitted && !has_twin(number, literals, inference);
        if (!syllabus) return admitted ? offer(number, literals, inference, raw_size) : void();
        if (admitted && next_place < syllabus->places.size())
            queues.push_scored(number, syllabus->places[next_place++]);
        const std::vector<uint32_t>& numbers = syllabus->numbers;
        while (next_number < numbers.size() && numbers[next_number] < number) next_number++;
        bool listed = next_number < numbers.size() && numbers[next_number] == number;
        if (!listed && !(admitted && mix(1, number) % syllabus->every == 0)) return;
        describer->add(number, literals, inference, raw_size, lessons);
        hashes.push_back(hash_of(literals));
    }

    void offer(uint32_t number, const Literals& literals, const Inference& inference, int raw_size) {
        describer->add(number, literals, inference, raw_size, unscored);
    }

    // The scores of the `unscored` clauses, the higher the better.
    void take_scores(const std::vector<float>& scores) {
        for (size_t i = 0; i < scores.size(); i++) {
            places.push_back(SCORE_STEPS * (SCORE_RANGE - std::clamp(scores[i], -SCORE_RANGE, SCORE_RANGE)));
            queues.push_scored(unscored.numbers[i], places.back());
        }
        unscored.clear();
    }

  private:
    static constexpr float SCORE_RANGE = 16, SCORE_STEPS = 32;

    Terms& terms;
    Weights& weights;
    Queues& queues;
    std::optional<Goal> goal;
    std::optional<Describer> describer;
    std::optional<Syllabus> syllabus;
    size_t next_place = 0, next_number = 0;
    Memo<uint32_t, 18> scored;

    // Most equations are derived many times, and one score is enough while that copy can still be given.
    bool has_twin(uint32_t number, const Literals& literals, const Inference& inference) {
        uint64_t hash = mix(hash_of(literals), inference.history().supported());
        if (const uint32_t* twin = scored.find(hash); twin && !queues.waiting[*twin].is_orphan()) return true;
        scored.put(hash, number);
        return false;
    }
};

}  // namespace superposition
