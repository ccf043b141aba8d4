// What the open goals have ahead of them, and what an action would do. Only features read this.
//
// A search meets the same goal again and again. So the goals that an action opens are remembered, and most
// previews only have to compare them with the path and the lemmas.
#pragma once

#include <cstring>

#include "surroundings.hpp"

namespace connection {

constexpr uint32_t OPEN_GOALS = 8, NEW_GOALS = 12, WAITING_GOALS = 4;

struct Outlook {
    Stack<Sight> sights;
    Stack<Prospect> prospects;
    Stack<ViewCell> cells;  // only once they are asked for

    void clear() { sights.size = prospects.size = 0; }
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
        if (!(known && recall(t, *known)) && !try_out(t, move, known)) return false;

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
            std::memcpy(&outlook.cells[outlook.cells.size], &sights.cells[first], count * sizeof(ViewCell));
            outlook.cells.size += count;
        }
    }

  private:
    static constexpr uint32_t MOST_CELLS = 1 << 20, MOST_OPENED = 1 << 17;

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
    Memo<Opening, 1 << 14> openings;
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

    bool recall(Tableau& t, Opening known) {
        if (known.bindings || t.current().depth >= LOOK_BACK) return false;
        preview.bindings = 0;
        preview.opened.clear();
        preview.waiting.clear();
        for (uint32_t i = known.first; i < known.first + known.count; i++) {
            Prospect found;
            if (!around.place(t, opened[i], found)) return false;
            preview.opened.add(opened[i].sight, found);
        }
        return true;
    }

    // Takes the step, looks, and takes it back. Its new goals are the last ones, the first of them on top.
    bool try_out(Tableau& t, Move move, const Opening* known) {
        Looking looking(t);
        if (!take(t, move)) return false;
        Snapshot then = t.history[t.steps() - 1];
        Opening opening = known ? *known : describe(t, then);
        preview.bindings = opening.bindings;
        preview.opened.clear();
        for (uint32_t i = 0; i < opening.count; i++) {
            const Opened& one = opened[opening.first + i];
            const Goal& goal = t.goals[t.goals.size - 1 - i];
            preview.opened.add(one.sight,
                               prospect_in_tableau(t, goal, one.sketch.ground(), one.sight.prospect));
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
