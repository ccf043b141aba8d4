// Which earlier choices need no alternative, now that a goal is closed.
//
// The safe cut loses no proof: a closing that binds no older variable is as good as any other.
// The others are restricted backtracking (Otten, 2010), and make the search incomplete.
#pragma once

#include "tableau.hpp"

namespace connection {

// `step` is the one that was applied to the goal.
inline void cut(Tableau& t, int32_t step) {
    const Snapshot& then = t.history[step];
    if (t.options.safe_cut && t.front.dependencies.oldest >= then.variables) {
        t.redundant_from = step;
    } else if (t.options.exclusive_cut || t.options.inclusive_cut) {
        bool own_choice_too = t.options.inclusive_cut || t.records[then.records].rule == REDUCTION;
        int from = step + !own_choice_too;
        if (from < t.steps()) {
            t.redundant_from = from;
            t.dropped = true;
        }
    }
}

}  // namespace connection
