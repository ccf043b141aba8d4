// Applies a step: start, extension, reduction or rewrite.
#pragma once

#include "agenda.hpp"
#include "rewriting.hpp"

namespace connection {

// Whether a move's numbers mean something in this state. It may still fail to unify.
inline bool fits(const Tableau& t, Move move) {
    if (move.rule == START) return !t.steps() && move.index < t.matrix.clauses.size();
    if (!t.has_goal() || t.front.irregular) return false;
    const Goal& goal = t.current();
    const std::vector<uint32_t>& starts = t.matrix.contrapositives.starts;
    if (move.rule == EXTENSION)
        return move.index >= starts[goal.key ^ 1] && move.index < starts[(goal.key ^ 1) + 1];
    if (move.rule == REDUCTION)
        return move.index < uint32_t(goal.depth) &&
               t.goals[ancestor(t.goals, goal, move.index)].key == (goal.key ^ 1);
    return move.rule == REWRITE && move.index < t.matrix.equations.items.size();
}

// Unifies as the move does. The caller rewinds.
inline bool connect(Tableau& t, Move move) {
    if (!fits(t, move)) return false;
    if (move.rule == START) return true;
    const Goal& goal = t.current();
    if (move.rule == EXTENSION)
        return t.terms.unify_fresh(t.fresh(t.matrix.contrapositives.items[move.index].atom), goal.atom);
    if (move.rule == REDUCTION)
        return t.terms.unify(goal.atom, t.goals[ancestor(t.goals, goal, move.index)].atom);
    find_positions(t.terms, goal.atom, t.positions);
    return move.position > 0 && move.position < t.positions.size &&
           t.terms.unify(t.fresh(t.matrix.equations.items[move.index].from), t.positions[move.position].term);
}

// The step alone, without what follows it by itself.
inline bool take(Tableau& t, Move move, bool known_regular = false) {
    uint32_t trail = t.terms.trail.size;
    if (!connect(t, move)) {
        t.terms.rewind(trail);
        return false;
    }
    int32_t step = t.begin_step(trail);
    if (move.rule == START) {
        t.open_clause(START, NONE, move.index, NONE);
        return true;
    }
    Link link = t.links[t.front.open];
    t.front.open = t.links.push({link.goal, link.next, step});
    t.front.goal_count--;
    t.front.dependencies = {t.terms.oldest_bound_since(trail), 0};
    if (move.rule == REDUCTION) {
        t.reduce(link.goal, ancestor(t.goals, t.goals[link.goal], move.index));
    } else if (move.rule == REWRITE) {
        rewrite(t, link.goal, move);
    } else {
        const Contrapositive& entry = t.matrix.contrapositives.items[move.index];
        t.open_clause(EXTENSION, link.goal, entry.clause, entry.literal);
    }
    if (t.options.regularity && !known_regular && t.front.dependencies.oldest < t.history[step].variables)
        t.front.irregular = path_repeats(t.terms, t.goals, link.goal);
    return true;
}

// False, with nothing changed, if the action does not fit this state. `hint` is 0, or what the same action
// in the same state has left there before.
inline bool apply_move(Tableau& t, int64_t code, uint32_t& hint) {
    if (!take(t, Move::decode(code), hint)) return false;
    Hints hints{hint};
    settle(t, hints);
    hint = hints.made;
    return true;
}

}  // namespace connection
