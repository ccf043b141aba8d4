// What follows a step by itself: closed goals are finished, and the next open one is chosen.
#pragma once

#include "cuts.hpp"

namespace connection {

// The goal of the first link has just been closed.
inline void finish(Tableau& t) {
    Link link = t.links[t.front.open];
    Reliance& reliance = t.front.reliance;
    int32_t depth = t.goals[link.goal].depth;
    t.front.open = link.next;
    cut(t, link.finishes_step);
    if (depth <= 63) reliance.ancestors &= depth_bit(depth) - 1;
    if (t.options.lemmas) t.lemmas.add(t.terms, t.goals, link.goal, reliance.ancestors);
    reliance.add(t.history[link.finishes_step].front.reliance);
}

// By a lemma, or by an ancestor that is its exact complement. Neither binds a variable.
inline bool close_freely(Tableau& t, int32_t number, uint32_t hash) {
    const Goal& goal = t.goals[number];
    if (const Lemma* lemma = t.lemmas.find(t.terms, t.goals, goal, hash)) {
        t.records.push({LEMMA, number, NONE, NONE, 0, lemma->goal});
        t.front.reliance.ancestors |= lemma->ancestors;
        return true;
    }
    int32_t complement = identical_ancestor(t.terms, t.goals, goal, goal.opposite);
    if (complement != NONE) t.reduce(number, complement);
    return complement != NONE;
}

// Puts first the most specific open goal of the newest clause: a ground one, which binds nothing,
// or else the one with the most symbols. False if that goal then closed by itself.
inline bool choose_goal(Tableau& t) {
    Stack<Link>& links = t.links;
    int32_t passed[WINDOW];
    int count = 0, best = 0;
    Summary chosen;
    for (int32_t at = t.front.open; count < WINDOW && at != NONE && links[at].finishes_step == NONE;
         at = links[at].next) {
        const Goal& goal = t.goals[links[at].goal];
        if (t.options.regularity && repeats_path(t.terms, t.goals, goal)) {
            t.front.irregular = true;
            return true;
        }
        if (count == 0 || (t.options.specific_first && !chosen.ground)) {
            Summary summary = t.terms.summary(goal.atom);
            if (summary.ground || summary.symbols > chosen.symbols) {
                chosen = summary;
                best = count;
            }
        }
        passed[count++] = at;
    }
    int32_t goal = links[passed[best]].goal, rest = links[passed[best]].next;
    for (int i = best; i-- > 0;) rest = links.push({links[passed[i]].goal, rest, NONE});
    if (close_freely(t, goal, chosen.hash)) {
        t.front.open = rest;
        t.front.goal_count--;
        return false;
    }
    if (best) t.front.open = links.push({goal, rest, NONE});
    return true;
}

inline void settle(Tableau& t) {
    while (t.has_goal() && !t.front.irregular) {
        if (t.links[t.front.open].finishes_step != NONE)
            finish(t);
        else if (choose_goal(t))
            return;
    }
}

}  // namespace connection
