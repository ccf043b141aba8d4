// What all the actions of one state share: the current goal, its path, and the clauses in use.
#pragma once

#include "prospects.hpp"

namespace connection {

// A goal that an action opens.
struct Opened {
    Sight sight;
    Sketch sketch;
    Fingerprint print;
    int32_t key;
    uint32_t hash;  // of its summary
    bool has_new_variable;
};

struct Copies {
    int in_tableau, on_path, of_premise;
};

class Surroundings {
  public:
    Sketch goal;

    void look_at(const Tableau& t) {
        path.size = 0;
        predicates = 0;
        for (uint32_t clause : used) copies[clause] = {}, of_premise[t.matrix.origins[clause].premise] = 0;
        used.clear();
        copies.resize(t.matrix.clauses.size());
        of_premise.resize(t.matrix.clauses.size());
        for (uint32_t i = t.records.size - std::min(t.records.size, VIEW_LITERALS); i < t.records.size; i++) {
            if (int32_t clause = t.records[i].clause; clause != NONE) {
                copies[clause].in_tableau++;
                of_premise[t.matrix.origins[clause].premise]++;
                used.push_back(clause);
            }
        }
        if (!t.has_goal()) return;
        goal = sketch(t.terms, t.current().atom);
        for (int32_t at = t.links[t.front.open].goal; at != NONE && path.size < LOOK_BACK;
             at = t.goals[at].parent) {
            const Goal& above = t.goals[at];
            path.push({above.key, false, above.atom, {}, {}});
            predicates |= bit(above.key);
            used.push_back(t.records[above.record].clause);
            copies[used.back()].on_path++;
        }
    }

    // Among the latest steps.
    Copies copies_of(const Tableau& t, int32_t clause) const {
        if (clause == NONE) return {};
        return {copies[clause].in_tableau, copies[clause].on_path,
                of_premise[t.matrix.origins[clause].premise]};
    }

    // As prospect_in_tableau would, for a child of the current goal by a step that binds nothing in the
    // tableau, but without taking that step. False where hashes do not settle it.
    bool place(Tableau& t, const Opened& child, Prospect& found) {
        bool ground = child.sketch.ground();
        int reductions = 0;
        found = child.sight.prospect;
        for (uint32_t i = predicates & bit(child.key) ? 0 : path.size; i < path.size; i++) {
            Above& above = path[i];
            if (above.key >> 1 != child.key >> 1) continue;
            if (!above.drawn)
                above = {above.key, true, above.atom, sketch(t.terms, above.atom),
                         fingerprint(t.terms, above.atom)};
            bool same = above.sketch.shape == child.sketch.shape && !child.has_new_variable;
            if (above.key == child.key) {
                if (same && !ground) return false;
                found.repeated |= same;
            } else if (ground && above.sketch.ground() && above.sketch.whole()) {
                found.settled |= same;
                reductions += same;
            } else if (!child.print.clashes(above.print)) {
                return false;
            }
        }
        found.add_reductions(reductions);
        if (found.settled || child.has_new_variable || !t.lemmas.may_have(child.key, ground)) return true;
        found.settled = ground && has_lemma(t, child);
        return ground;
    }

  private:
    struct Above {
        int32_t key;
        bool drawn;
        Ref atom;
        Sketch sketch;
        Fingerprint print;
    };

    Stack<Above> path;
    uint64_t predicates = 0;
    std::vector<Copies> copies;
    std::vector<int> of_premise;
    std::vector<uint32_t> used;

    static uint64_t bit(int32_t key) { return uint64_t(1) << (key >> 1 & 63); }

    static bool has_lemma(const Tableau& t, const Opened& child) {
        Goal goal{{}, child.key, t.links[t.front.open].goal, t.current().depth + 1};
        auto same = [&](Ref atom) { return sketch(t.terms, atom).shape == child.sketch.shape; };
        return t.lemmas.find(t.goals, goal, child.hash, same);
    }
};

}  // namespace connection
