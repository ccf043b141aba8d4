// What lies one step ahead of a goal: in the matrix, which is remembered, and in the tableau.
#pragma once

#include "../../memo.hpp"
#include "sketches.hpp"

namespace connection {

constexpr uint8_t MOST_COUNTED = 8;

// Laid out as rlcop_core.buffers.Prospect.
struct Prospect {
    uint8_t extensions, units, reductions, fewest_opened, only_rewrites, settled, repeated;

    void add_reductions(int count) {
        reductions = std::min<int>(count, MOST_COUNTED);
        only_rewrites &= !count;
    }

    uint64_t code() const {
        return extensions | units << 4 | reductions << 8 | fewest_opened << 12 | only_rewrites << 16 |
               settled << 17 | repeated << 18;
    }
};

// The part that is the same wherever the goal stands.
inline Prospect prospect_in_matrix(Tableau& t, const Goal& goal) {
    Terms& terms = t.terms;
    const Index<Entrance>& entrances = t.matrix.entrances;
    Prospect found{};
    uint32_t trail = terms.trail.size, end = entrances.starts[(goal.key ^ 1) + 1];
    Fingerprint print = fingerprint(terms, goal.atom);
    for (uint32_t i = entrances.starts[goal.key ^ 1]; i < end && found.extensions < MOST_COUNTED; i++) {
        const Entrance& entrance = entrances.items[i];
        if (print.clashes(entrance.print)) continue;
        if (terms.unify_fresh(t.fresh(entrance.atom), goal.atom)) {
            if (!found.extensions++)
                found.fewest_opened = std::min<uint32_t>(entrance.siblings, MOST_COUNTED);
            found.units += !entrance.siblings;
        }
        terms.rewind(trail);
    }
    found.only_rewrites = t.options.rewrite && !found.extensions && has_rewrite(t, goal);
    return found;
}

// Adds what the path and the lemmas offer.
inline Prospect prospect_in_tableau(Tableau& t, const Goal& goal, bool ground, Prospect found) {
    Terms& terms = t.terms;
    found.repeated = t.front.irregular || repeats_path(terms, t.goals, goal);
    found.settled = identical_ancestor(terms, t.goals, goal, goal.opposite) != NONE ||
                    (t.lemmas.may_have(goal.key, ground) &&
                     t.lemmas.find(terms, t.goals, goal, terms.summary(goal.atom).hash));
    uint32_t trail = terms.trail.size;
    int left = LOOK_BACK, reductions = 0;
    for (int32_t at = goal.opposite; at != NONE && left--; at = t.goals[at].alike) {
        reductions += reductions < MOST_COUNTED && terms.unify(goal.atom, t.goals[at].atom);
        terms.rewind(trail);
    }
    found.add_reductions(reductions);
    return found;
}

// A literal, with all that does not depend on where it stands.
struct Sight {
    uint32_t first_cell, cells;
    Prospect prospect;
};

// The literals that a search has met, up to the names of their variables.
class Sights {
  public:
    Stack<ViewCell> cells;

    Sight of(Tableau& t, const Goal& goal, const Sketch& drawn) {
        uint64_t key = drawn.variant(goal.key);
        if (const Sight* known = drawn.whole() ? memo.find(key) : nullptr) return *known;
        uint32_t first = cells.size;
        view_literal(t, {goal.atom, goal.key}, cells);
        Sight made{first, cells.size - first, prospect_in_matrix(t, goal)};
        if (drawn.whole() && !t.terms.gave_up) memo.put(key, made);
        return made;
    }

    void clear() {
        memo.clear();
        cells.size = 0;
    }

  private:
    Memo<Sight, 14> memo;
};

}  // namespace connection
