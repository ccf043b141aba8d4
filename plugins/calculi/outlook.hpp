// What lies one step ahead of a goal, and what an action would do. Only features read this.
#pragma once

#include "views.hpp"

namespace connection {

constexpr uint32_t OPEN_GOALS = 8, NEW_GOALS = 12, WAITING_GOALS = 4;
constexpr uint8_t MOST_COUNTED = 8;

// Laid out as rlcop_core.buffers.Prospect.
struct Prospect {
    uint8_t extensions, units, reductions, fewest_opened, only_rewrites, settled, repeated;
};

struct Outlook {
    Chosen goals;
    Stack<ViewCell> cells;
    Stack<Prospect> prospects;
};

struct Preview {
    Outlook opened, waiting;
    int bindings, role, copies, copies_on_path, premise_copies;
};

inline Prospect prospect(Tableau& t, const Goal& goal) {
    Terms& terms = t.terms;
    const Index<Entrance>& entrances = t.matrix.entrances;
    Prospect found{};
    found.repeated = t.front.irregular || repeats_path(terms, t.goals, goal);
    found.settled = identical_ancestor(terms, t.goals, goal, goal.opposite) != NONE ||
                    (t.lemmas.size() && t.lemmas.find(terms, t.goals, goal, terms.summary(goal.atom).hash));
    uint32_t trail = terms.trail.size, end = entrances.starts[(goal.key ^ 1) + 1];
    int left = LOOK_BACK;
    for (int32_t at = goal.opposite; at != NONE && left--; at = t.goals[at].alike) {
        found.reductions += found.reductions < MOST_COUNTED && terms.unify(goal.atom, t.goals[at].atom);
        terms.rewind(trail);
    }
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
    found.only_rewrites = t.options.rewrite && !found.extensions && !found.reductions && has_rewrite(t, goal);
    return found;
}

// The first open goals whose numbers are in a range. Looking ahead is no loss to the search.
inline void survey(Tableau& t, uint32_t begin, uint32_t end, uint32_t most, Outlook& out) {
    bool gave_up = t.terms.gave_up;
    out.goals.size = out.prospects.size = 0;
    for (int32_t at = t.front.open; at != NONE && out.goals.size < most; at = t.links[at].next) {
        uint32_t goal = t.links[at].goal;
        if (goal < begin) break;
        if (t.links[at].finishes_step != NONE || goal >= end) continue;
        out.goals.push({t.goals[goal].atom, t.goals[goal].key});
        out.prospects.push(prospect(t, t.goals[goal]));
    }
    view(t, out.goals, out.cells);
    t.terms.gave_up = gave_up;
}

inline void survey_open_goals(Tableau& t, Outlook& out) { survey(t, 0, t.goals.size, OPEN_GOALS, out); }

// Of the clause that a record uses, among the latest records before it.
inline void count_copies(const Tableau& t, uint32_t record, Preview& out) {
    const Stack<Record>& records = t.records;
    const std::vector<Origin>& origins = t.matrix.origins;
    int32_t clause = records[record].clause;
    out.copies = out.copies_on_path = out.premise_copies = 0;
    out.role = clause == NONE ? NONE : origins[clause].role;
    if (clause == NONE) return;
    for (uint32_t i = record - std::min(record, VIEW_LITERALS); i < record; i++) {
        if (records[i].clause == NONE) continue;
        out.copies += records[i].clause == clause;
        out.premise_copies += origins[records[i].clause].premise == origins[clause].premise;
    }
    int left = LOOK_BACK;
    for (int32_t at = records[record].goal; at != NONE && left--; at = t.goals[at].parent)
        out.copies_on_path += records[t.goals[at].record].clause == clause;
}

// False if the action does not fit this state.
inline bool preview_move(Tableau& t, int64_t code, Preview& out) {
    bool gave_up = t.terms.gave_up;
    int redundant = t.redundant_from;
    if (!take(t, Move::decode(code))) return false;
    Snapshot then = t.history[t.steps() - 1];
    out.bindings = 0;
    for (uint32_t i = then.trail; i < t.terms.trail.size; i++)
        out.bindings += t.terms.trail[i] < then.variables;
    count_copies(t, then.records, out);
    survey(t, then.goals, t.goals.size, NEW_GOALS, out.opened);
    survey(t, 0, then.goals, out.bindings ? WAITING_GOALS : 0, out.waiting);
    t.undo(t.steps() - 1);
    t.redundant_from = redundant;
    t.terms.gave_up = gave_up;
    return true;
}

}  // namespace connection
