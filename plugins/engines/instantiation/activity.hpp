// The atoms that took part in conflicts, the most recent first (VSIDS).
#pragma once

#include <queue>

#include "terms.hpp"

namespace instantiation {

class Activity {
  public:
    void grow(Id atoms) {
        scores.resize(atoms);
        queued.resize(atoms);
    }

    double of(Id atom) const { return scores[atom]; }
    void bump(Id atom) { scores[atom] += step; }

    void decay() {
        step *= 1.05;
        if (step < 1e100 && heap.size() < 8 * scores.size()) return;
        heap = {};
        for (Id atom = 0; atom < Id(scores.size()); atom++) {
            scores[atom] /= step;
            queued[atom] = 0;
            release(atom);
        }
        step = 1;
    }

    // An atom has lost its value. An entry with an older score stays behind, and is skipped.
    void release(Id atom) {
        if (queued[atom] == scores[atom]) return;
        queued[atom] = scores[atom];
        heap.push({scores[atom], atom});
    }

    Id take() {
        while (!heap.empty()) {
            auto [score, atom] = heap.top();
            heap.pop();
            if (score != queued[atom]) continue;
            queued[atom] = 0;
            return atom;
        }
        return NONE;
    }

  private:
    std::vector<double> scores, queued;
    std::priority_queue<std::pair<double, Id>> heap;
    double step = 1;
};

}  // namespace instantiation
