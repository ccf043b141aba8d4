// How often the latest steps of a tableau have used each clause.
#pragma once

#include "views.hpp"

namespace connection {

struct Copies {
    int in_tableau, on_path, of_premise;
};

class CopyCounts {
  public:
    void count(const Tableau& t) {
        for (uint32_t clause : used) {
            copies[clause] = {};
            of_premise[t.matrix.clauses[clause].premise] = 0;
        }
        used.clear();
        copies.resize(t.matrix.clauses.size());
        of_premise.resize(t.matrix.clauses.size());
        for (uint32_t i = t.records.size - std::min(t.records.size, VIEW_LITERALS); i < t.records.size; i++) {
            if (int32_t clause = t.records[i].clause; clause != NONE) {
                copies[clause].in_tableau++;
                of_premise[t.matrix.clauses[clause].premise]++;
                used.push_back(clause);
            }
        }
        int32_t at = t.has_goal() ? t.links[t.front.open].goal : NONE;
        for (int left = LOOK_BACK; at != NONE && left--; at = t.goals[at].parent) {
            used.push_back(t.records[t.goals[at].record].clause);
            copies[used.back()].on_path++;
        }
    }

    Copies of(const Tableau& t, int32_t clause) const {
        int premise = t.matrix.clauses[clause].premise;
        return {copies[clause].in_tableau, copies[clause].on_path, of_premise[premise]};
    }

  private:
    std::vector<Copies> copies;
    std::vector<int> of_premise;
    std::vector<uint32_t> used;
};

}  // namespace connection
