// What lies one step ahead of a goal, and what an action would do. Only features read this.
#pragma once

#include "views.hpp"

namespace connection {

// Laid out as rlcop_core.buffers.Prospect.
struct Prospect {
    uint8_t extensions, units, reductions, fewest_opened, only_rewrites, settled, repeated;
};

struct Outlook {
    Stack<ViewCell> cells;
    Stack<Prospect> prospects;
};

struct Origin {
    int32_t role, premise;
};

struct Preview {
    Outlook opened, waiting;
    int bindings, role, copies, copies_on_path, premise_copies;
};

class Forecaster : public Viewer {
  public:
    static constexpr uint32_t OPEN_GOALS = 8, NEW_GOALS = 12, WAITING_GOALS = 4;
    static constexpr uint8_t MOST_COUNTED = 8;

    std::vector<Origin> origins;  // by clause

    void outlook(Outlook& out) {
        bool gave_up = terms.gave_up;
        survey(0, goals.size, OPEN_GOALS, out);
        terms.gave_up = gave_up;
    }

    // False if the action does not fit this state.
    bool preview(int64_t code, Preview& out) {
        bool gave_up = terms.gave_up;
        int redundant = redundant_from;
        if (!take(Move::decode(code))) return false;
        Snapshot then = history[history.size - 1];
        out.bindings = 0;
        for (uint32_t i = then.trail; i < terms.trail.size; i++)
            out.bindings += terms.trail[i] < then.variables;
        count_copies(then.records, out);
        survey(then.goals, goals.size, NEW_GOALS, out.opened);
        survey(0, then.goals, out.bindings ? WAITING_GOALS : 0, out.waiting);
        undo(history.size - 1);
        redundant_from = redundant, terms.gave_up = gave_up;
        return true;
    }

  private:
    // The first open goals whose numbers are in a range.
    void survey(uint32_t begin, uint32_t end, uint32_t most, Outlook& out) {
        chosen.size = out.prospects.size = 0;
        for (int32_t at = front.open; at != NONE && chosen.size < most; at = links[at].next) {
            uint32_t goal = links[at].goal;
            if (goal < begin) break;
            if (links[at].finishes_step != NONE || goal >= end) continue;
            choose(goals[goal]);
            out.prospects.push(prospect(goals[goal]));
        }
        view_chosen(out.cells);
    }

    Prospect prospect(const Goal& goal) {
        Prospect found{};
        found.repeated = front.irregular || repeats_path(goal);
        found.settled = identical_complement(goal) != NONE ||
                        (lemmas.size && lemma_for(goal, terms.summary(goal.atom).hash));
        uint32_t trail = terms.trail.size;
        int left = LOOK_BACK;
        for (int32_t at = goal.opposite; at != NONE && left--; at = goals[at].alike) {
            found.reductions += found.reductions < MOST_COUNTED && terms.unify(goal.atom, goals[at].atom);
            terms.rewind(trail);
        }
        Fingerprint print = fingerprint(terms, goal.atom);
        for (uint32_t i = entrances.starts[goal.key ^ 1], end = entrances.starts[(goal.key ^ 1) + 1];
             i < end && found.extensions < MOST_COUNTED; i++) {
            const Entrance& entrance = entrances.items[i];
            if (print.clashes(entrance.print)) continue;
            if (terms.unify_fresh(fresh(entrance.atom), goal.atom)) {
                if (!found.extensions++)
                    found.fewest_opened = std::min<uint32_t>(entrance.siblings, MOST_COUNTED);
                found.units += !entrance.siblings;
            }
            terms.rewind(trail);
        }
        found.only_rewrites = options.rewrite && !found.extensions && !found.reductions && has_rewrite(goal);
        return found;
    }

    // Of the clause that a record uses, among the latest records before it.
    void count_copies(uint32_t record, Preview& out) {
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
        for (int32_t at = records[record].goal; at != NONE && left--; at = goals[at].parent)
            out.copies_on_path += records[goals[at].record].clause == clause;
    }
};

}  // namespace connection
