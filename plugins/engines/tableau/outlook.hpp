// What the open goals have ahead of them, and what an action would do. Only features read this.
//
// A search meets the same goal again and again. So the goals that an action opens are remembered, and most
// previews only have to compare them with the path and the lemmas.
#pragma once

#include "surroundings.hpp"

namespace connection {

constexpr uint32_t OPEN_GOALS = 8, NEW_GOALS = 12, WAITING_GOALS = 4;

struct Outlook {
    Stack<Sight> sights;
    Stack<Prospect> prospects;
    Stack<ViewCell> cells;  // only once they are asked for

    void clear() { resize(0); }
    void resize(uint32_t count) { sights.size = prospects.size = count; }  // a new Stack has room for 16
    void add(Sight sight, Prospect prospect) {
        sights.push(sight);
        prospects.push(prospect);
    }
};

struct Preview {
    Outlook opened, waiting;
    int bindings, role;
    Copies copies;
    uint64_t digest;  // 0 if the goal or the action is not one to remember
};

class Foresight {
  public:
    Outlook open;
    Preview preview;

    void note_change() {
        surveyed = located = false;
        previewed = NONE;
    }

    void survey_open_goals(Tableau& t) {
        if (surveyed) return;
        Looking looking(t);
        make_room();
        survey(t, t.goals.size, OPEN_GOALS, open);
        spell(open);
        surveyed = true;
    }

    // False if the action does not fit this state.
    bool preview_move(Tableau& t, int64_t code) {
        if (code == previewed && code != NONE) return true;
        previewed = NONE;
        Move move = Move::decode(code);
        if (!fits(t, move)) return false;
        if (!located) around.look_at(t);
        located = true;
        make_room();
        bool memorable = (move.rule == EXTENSION || move.rule == REWRITE) && around.goal.whole();
        uint64_t key = memorable ? stir(around.goal.variant(t.current().key), code) : 0;
        preview.digest = key;
        const Opening* known = key ? openings.find(key) : nullptr;
        uint32_t unsettled = known ? recall(t, *known) : EVERY;
        if (unsettled && !try_out(t, move, known, unsettled)) return false;

        int32_t clause = origin_of(t, move).clause;
        bool has_clause = move.rule != REDUCTION;
        preview.role = has_clause ? t.matrix.origins[clause].role : NONE;
        Copies copies = preview.copies = around.copies_of(t, has_clause ? clause : NONE);
        if (preview.digest) {
            uint64_t digest =
                stir(preview.digest, copies.in_tableau | copies.on_path << 8 | copies.of_premise << 16);
            for (uint32_t i = 0; i < preview.opened.prospects.size; i++)
                digest = stir(digest, preview.opened.prospects[i].code());
            preview.digest = digest;
        }
        previewed = code;
        return true;
    }

    void spell(Outlook& outlook) const {
        outlook.cells.size = 0;
        for (uint32_t i = 0; i < outlook.sights.size; i++) {
            auto [first, count, prospect] = outlook.sights[i];
            outlook.cells.reserve(count);
            for (uint32_t k = 0; k < count; k++)
                outlook.cells[outlook.cells.size + k] = sights.cells[first + k];
            outlook.cells.size += count;
        }
    }

  private:
    static constexpr uint32_t EVERY = UINT32_MAX;
    static constexpr uint32_t MOST_CELLS = 1 << 20, MOST_OPENED = 1 << 18;

    // What an action does to a goal, wherever that stands.
    struct Opening {
        uint32_t first, count;
        int bindings;
    };

    // Running out of fuel while looking ahead is no loss to the search.
    struct Looking {
        Tableau& t;
        bool gave_up = t.terms.gave_up;
        int redundant_from = t.redundant_from;

        explicit Looking(Tableau& t) : t(t) { t.terms.gave_up = false; }
        ~Looking() { t.terms.gave_up = gave_up, t.redundant_from = redundant_from; }
    };

    Sights sights;
    Surroundings around;
    Memo<Opening, 16> openings;
    Stack<Opened> opened;
    bool surveyed = false, located = false;
    int64_t previewed = NONE;

    void make_room() {
        if (sights.cells.size < MOST_CELLS && opened.size < MOST_OPENED) return;
        sights.clear();
        openings.clear();
        opened.size = 0;
        previewed = NONE;
    }

    // The first open goals whose numbers are below `end`. Returns their hash, or 0 if one is too large.
    uint64_t survey(Tableau& t, uint32_t end, uint32_t most, Outlook& out) {
        uint64_t hash = 1;
        out.clear();
        for (int32_t at = t.front.open; at != NONE && out.sights.size < most; at = t.links[at].next) {
            if (t.links[at].finishes_step != NONE || uint32_t(t.links[at].goal) >= end) continue;
            const Goal& goal = t.goals[t.links[at].goal];
            Sketch drawn = sketch(t.terms, goal.atom);
            Sight sight = sights.of(t, goal, drawn);
            Prospect found = prospect_in_tableau(t, goal, drawn.ground(), sight.prospect);
            out.add(sight, found);
            hash = hash && drawn.whole() ? stir(stir(hash, drawn.shape + goal.key), found.code()) : 0;
        }
        return hash;
    }

    // Returns, as bits, the new goals that cannot be placed without taking the step.
    uint32_t recall(Tableau& t, Opening known) {
        if (known.bindings || t.current().depth >= LOOK_BACK) return EVERY;
        uint32_t unsettled = preview.bindings = 0;
        preview.waiting.clear();
        preview.opened.resize(known.count);
        for (uint32_t i = 0; i < known.count; i++) {
            const Opened& one = opened[known.first + i];
            preview.opened.sights[i] = one.sight;
            unsettled |= !around.place(t, one, preview.opened.prospects[i]) << i;
        }
        return unsettled;
    }

    // Takes the step, looks, and takes it back. Its new goals are the last ones, the first of them on top.
    bool try_out(Tableau& t, Move move, const Opening* known, uint32_t unsettled) {
        Looking looking(t);
        if (!take(t, move)) return false;
        Snapshot then = t.history[t.steps() - 1];
        Opening opening = known ? *known : describe(t, then);
        preview.bindings = opening.bindings;
        preview.opened.resize(opening.count);
        for (uint32_t i = 0; i < opening.count; i++) {
            if (!(unsettled >> i & 1)) continue;
            const Opened& one = opened[opening.first + i];
            const Goal& goal = t.goals[t.goals.size - 1 - i];
            preview.opened.sights[i] = one.sight;
            preview.opened.prospects[i] =
                prospect_in_tableau(t, goal, one.sketch.ground(), one.sight.prospect);
        }
        preview.waiting.clear();
        if (opening.bindings) {
            uint64_t hash = survey(t, then.goals, WAITING_GOALS, preview.waiting);
            preview.digest = hash && preview.digest ? stir(preview.digest, hash) : 0;
        }
        t.undo(t.steps() - 1);
        return true;
    }

    Opening describe(Tableau& t, const Snapshot& then) {
        Opening made{opened.size, std::min(t.goals.size - then.goals, NEW_GOALS), 0};
        for (uint32_t i = then.trail; i < t.terms.trail.size; i++)
            made.bindings += t.terms.trail[i] < then.variables;
        for (uint32_t i = 0; i < made.count; i++) {
            const Goal& goal = t.goals[t.goals.size - 1 - i];
            Sketch drawn = sketch(t.terms, goal.atom);
            bool has_new_variable = !drawn.ground() && drawn.newest_variable >= then.variables;
            opened.push({sights.of(t, goal, drawn), drawn, fingerprint(t.terms, goal.atom), goal.key,
                         drawn.ground() ? t.terms.summary(goal.atom).hash : 0, has_new_variable});
            if (!drawn.whole() || t.terms.gave_up) preview.digest = 0;
        }
        if (preview.digest) openings.put(preview.digest, made);
        return made;
    }
};

}  // namespace connection
