// One step of lookahead: counts the extensions and reductions that a goal has.
#pragma once

#include "actions.hpp"

namespace connection {

constexpr uint8_t MOST_COUNTED = 8;

// Laid out as rlcop_core.buffers.Prospect.
struct Prospect {
    uint8_t extensions, units, reductions, fewest_opened, only_rewrites, settled, repeated;

    uint64_t code() const {
        return extensions | units << 4 | reductions << 8 | fewest_opened << 12 | only_rewrites << 16 |
               settled << 17 | repeated << 18;
    }
};

// The part that is the same wherever the goal stands.
inline Prospect prospect_in_matrix(Tableau& t, const Goal& goal) {
    Terms& terms = t.terms;
    const Index<Contrapositive>& contrapositives = t.matrix.contrapositives;
    Prospect found{};
    uint32_t trail = terms.trail.size, end = contrapositives.starts[(goal.key ^ 1) + 1];
    Fingerprint print = fingerprint(terms, goal.atom);
    for (uint32_t i = contrapositives.starts[goal.key ^ 1]; i < end && found.extensions < MOST_COUNTED; i++) {
        const Contrapositive& entry = contrapositives.items[i];
        if (print.clashes(entry.print)) continue;
        if (terms.unify_fresh(t.fresh(entry.atom), goal.atom)) {
            if (!found.extensions++) found.fewest_opened = std::min<uint32_t>(entry.siblings, MOST_COUNTED);
            found.units += !entry.siblings;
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
    int left = LOOK_BACK;
    for (int32_t at = goal.opposite; at != NONE && left--; at = t.goals[at].alike) {
        found.reductions += found.reductions < MOST_COUNTED && terms.unify(goal.atom, t.goals[at].atom);
        terms.rewind(trail);
    }
    found.only_rewrites &= !found.reductions;
    return found;
}

}  // namespace connection
