// Lists the steps that the current goal has.
#pragma once

#include "rewriting.hpp"

namespace connection {

inline bool at_limit(const Tableau& t, const Goal& goal) {
    return goal.depth >= t.bound || goal.depth >= t.options.path_limit;
}

// Where to note that the limit has cost this goal a step.
inline bool& limit_flag(Tableau& t, const Goal& goal) {
    return goal.depth >= t.options.path_limit ? t.dropped : t.bounded;
}

inline void list_reductions(Tableau& t, const Goal& goal, Stack<int64_t>& out) {
    uint32_t trail = t.terms.trail.size;
    for (int32_t at = goal.opposite; at != NONE; at = t.goals[at].alike) {
        if (t.terms.unify(goal.atom, t.goals[at].atom))
            out.push(Move{REDUCTION, uint32_t(t.goals[at].depth), 0}.code());
        t.terms.rewind(trail);
    }
}

// False if one extension makes every other action redundant.
inline bool list_extensions(Tableau& t, const Goal& goal, Stack<int64_t>& out) {
    Terms& terms = t.terms;
    const Index<Contrapositive>& contrapositives = t.matrix.contrapositives;
    Fingerprint print = fingerprint(terms, goal.atom);
    uint32_t trail = terms.trail.size, end = contrapositives.starts[(goal.key ^ 1) + 1];
    bool limited = at_limit(t, goal);
    for (uint32_t i = contrapositives.starts[goal.key ^ 1]; i < end; i++) {
        const Contrapositive& entry = contrapositives.items[i];
        bool too_deep = limited && entry.siblings;
        if (too_deep && limit_flag(t, goal)) break;
        if (print.clashes(entry.print)) continue;
        if (terms.unify_fresh(t.fresh(entry.atom), goal.atom)) {
            if (too_deep) {
                limit_flag(t, goal) = true;
            } else if (!entry.siblings && t.options.safe_cut &&
                       terms.oldest_bound_since(trail) >= terms.bindings.size) {
                terms.rewind(trail);
                out.size = 0;
                out.push(Move{EXTENSION, i, 0}.code());
                return false;
            } else {
                out.push(Move{EXTENSION, i, 0}.code());
            }
        }
        terms.rewind(trail);
    }
    return true;
}

inline void list_rewrites(Tableau& t, const Goal& goal, Stack<int64_t>& out) {
    if (!at_limit(t, goal)) {
        find_rewrite(t, goal, [&](Move move) {
            out.push(move.code());
            return false;
        });
    } else if (!limit_flag(t, goal)) {
        limit_flag(t, goal) = has_rewrite(t, goal);
    }
}

inline void list_moves(Tableau& t, Stack<int64_t>& out) {
    out.size = 0;
    if (!t.steps()) {
        for (uint32_t clause : t.matrix.start_clauses[t.stage]) out.push(Move{START, clause, 0}.code());
    } else if (t.has_goal() && !t.front.irregular) {
        const Goal goal = t.current();
        list_reductions(t, goal, out);
        if (list_extensions(t, goal, out) && t.options.rewrite) list_rewrites(t, goal, out);
    }
}

}  // namespace connection
