// What follows a step by itself: closed goals are finished, and the next open one is chosen.
#pragma once

#include <utility>

#include "cuts.hpp"

namespace connection {

// The goal of the first link has just been closed.
inline void finish(Tableau& t) {
    Link link = t.links[t.front.open];
    Dependencies& dependencies = t.front.dependencies;
    int32_t depth = t.goals[link.goal].depth;
    t.front.open = link.next;
    cut(t, link.finishes_step);
    if (depth <= 63) dependencies.ancestors &= depth_bit(depth) - 1;
    if (t.options.lemmas) t.lemmas.add(t.terms, t.goals, link.goal, dependencies.ancestors);
    dependencies.add(t.history[link.finishes_step].front.dependencies);
}

// By a lemma, or by an ancestor that is its exact complement. Neither binds a variable.
inline bool close_freely(Tableau& t, int32_t number, uint32_t hash) {
    const Goal& goal = t.goals[number];
    if (const Lemma* lemma = t.lemmas.find(t.terms, t.goals, goal, hash)) {
        t.records.push({LEMMA, number, NONE, NONE, 0, lemma->goal});
        t.front.dependencies.ancestors |= lemma->ancestors;
        return true;
    }
    int32_t complement = identical_ancestor(t.terms, t.goals, goal, goal.opposite);
    if (complement != NONE) t.reduce(number, complement);
    return complement != NONE;
}

// The choices that followed a step, five bits each, so that taking it again need not search for them.
struct Hints {
    static constexpr uint32_t BITS = 5, MOST = 6, STAYS_OPEN = 16;

    uint32_t given = 0, made = 0, count = 0;

    // 0 if there is none; or else one more than the place of the goal, and whether it stays open.
    uint32_t next() { return std::exchange(given, given >> BITS) % (1 << BITS); }
    void note(int place, bool open) {
        if (count < MOST) made |= (place + 1 + STAYS_OPEN * open) << BITS * count++;
    }
};

// Puts first the most specific open goal of the newest clause: a ground one, which binds nothing,
// or else the one with the most symbols. False if that goal then closed by itself.
inline bool choose_goal(Tableau& t, Hints& hints) {
    Stack<Link>& links = t.links;
    int32_t passed[WINDOW];
    passed[0] = t.front.open;
    uint32_t hint = hints.next();
    int count = 0, best = 0, most = hint ? std::clamp<int>(hint % Hints::STAYS_OPEN, 1, WINDOW) : WINDOW;
    Summary chosen;
    for (int32_t at = t.front.open; count < most && at != NONE && links[at].finishes_step == NONE;
         at = links[at].next) {
        const Goal& goal = t.goals[links[at].goal];
        if (hint) {
            best = count;
        } else if (t.options.regularity && repeats_path(t.terms, t.goals, goal)) {
            t.front.irregular = true;
            return true;
        } else if (count == 0 || (t.options.specific_first && !chosen.ground)) {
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
    bool open = hint & Hints::STAYS_OPEN ||
                !close_freely(t, goal, hint ? t.terms.summary(t.goals[goal].atom).hash : chosen.hash);
    hints.note(best, open);
    if (!open) {
        t.front.open = rest;
        t.front.goal_count--;
    } else if (best) {
        t.front.open = links.push({goal, rest, NONE});
    }
    return open;
}

inline void settle(Tableau& t, Hints& hints) {
    while (t.has_goal() && !t.front.irregular) {
        if (t.links[t.front.open].finishes_step != NONE)
            finish(t);
        else if (choose_goal(t, hints))
            return;
    }
}

}  // namespace connection
