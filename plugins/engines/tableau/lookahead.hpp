// What the open goals have ahead of them, and what an action would do. Only features read this.
//
// A search meets the same goal again and again. So what its path does not affect is cached, up to variants.
#pragma once

#include "../../memo.hpp"
#include "copies.hpp"
#include "prospects.hpp"
#include "variants.hpp"

namespace connection {

constexpr uint32_t OPEN_GOALS = 8, NEW_GOALS = 12, WAITING_GOALS = 4;

// All that is known of a literal wherever it stands.
struct CachedLiteral {
    uint32_t first_cell, cells;
    Prospect prospect;
    bool ground;
};

struct Outlook {
    Stack<CachedLiteral> literals;
    Stack<Prospect> prospects;
    Stack<ViewCell> cells;  // only once they are asked for

    void clear() {
        literals.size = 0;
        prospects.size = 0;
    }

    Prospect add(Tableau& t, const Goal& goal, CachedLiteral literal) {
        Prospect found = prospect_in_tableau(t, goal, literal.ground, literal.prospect);
        literals.push(literal);
        prospects.push(found);
        return found;
    }
};

struct Preview {
    Outlook opened, waiting;
    int bindings, role;
    Copies copies;
    uint64_t digest;  // 0 if the goal or the action is not one to remember
};

class Lookahead {
  public:
    Outlook open;
    Preview preview;

    void note_change() {
        surveyed = false;
        counted = false;
        previewed = NONE;
    }

    void survey_open_goals(Tableau& t) {
        if (surveyed) return;
        Tentative tentative(t);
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
        if (!counted) {
            copy_counts.count(t);
            goal_key = t.has_goal() ? key_of(t, t.current()) : 0;
            counted = true;
        }
        make_room();
        bool cacheable = (move.rule == EXTENSION || move.rule == REWRITE) && goal_key;
        preview.digest = cacheable ? mix64(goal_key, code) : 0;
        if (!try_out(t, move)) return false;

        int32_t clause = origin_of(t, move).clause;
        bool has_clause = move.rule != REDUCTION;
        preview.role = has_clause ? t.matrix.clauses[clause].role : NONE;
        preview.copies = has_clause ? copy_counts.of(t, clause) : Copies{};
        if (preview.digest) {
            auto [in_tableau, on_path, of_premise] = preview.copies;
            preview.digest = mix64(preview.digest, in_tableau | on_path << 8 | of_premise << 16);
            for (uint32_t i = 0; i < preview.opened.prospects.size; i++)
                preview.digest = mix64(preview.digest, preview.opened.prospects[i].code());
        }
        previewed = code;
        return true;
    }

    void spell(Outlook& outlook) const {
        outlook.cells.size = 0;
        for (uint32_t i = 0; i < outlook.literals.size; i++) {
            const CachedLiteral& literal = outlook.literals[i];
            outlook.cells.reserve(literal.cells);
            std::copy_n(&cells[literal.first_cell], literal.cells, &outlook.cells[outlook.cells.size]);
            outlook.cells.size += literal.cells;
        }
    }

  private:
    static constexpr uint32_t MOST_CELLS = 1 << 20, MOST_OPENED = 1 << 18;

    // What an action does to a goal, wherever that stands.
    struct Opening {
        uint32_t first, count;
        int bindings;
    };

    // Running out of fuel while looking ahead is no loss to the search.
    struct Tentative {
        Tableau& t;
        bool gave_up = t.terms.gave_up;
        int redundant_from = t.redundant_from;

        explicit Tentative(Tableau& t) : t(t) { t.terms.gave_up = false; }
        ~Tentative() {
            t.terms.gave_up = gave_up;
            t.redundant_from = redundant_from;
        }
    };

    Stack<ViewCell> cells;
    Stack<CachedLiteral> opened;
    Memo<CachedLiteral, 14> cache;
    Memo<Opening, 16> openings;
    CopyCounts copy_counts;
    uint64_t goal_key = 0;
    bool surveyed = false, counted = false;
    int64_t previewed = NONE;

    static uint64_t key_of(const Tableau& t, const Goal& goal) {
        VariantHash hash(t.terms, goal.atom);
        return hash.whole() ? hash.of_literal(goal.key) : 0;
    }

    CachedLiteral cached(Tableau& t, const Goal& goal, const VariantHash& hash) {
        uint64_t key = hash.of_literal(goal.key);
        if (const CachedLiteral* known = hash.whole() ? cache.find(key) : nullptr) return *known;
        uint32_t first = cells.size;
        view_literal(t, {goal.atom, goal.key}, cells);
        CachedLiteral made{first, cells.size - first, prospect_in_matrix(t, goal), hash.ground()};
        if (hash.whole() && !t.terms.gave_up) cache.put(key, made);
        return made;
    }

    void make_room() {
        if (cells.size < MOST_CELLS && opened.size < MOST_OPENED) return;
        cache.clear();
        cells.size = 0;
        openings.clear();
        opened.size = 0;
        previewed = NONE;
    }

    // The first open goals whose numbers are below `end`. Returns their hash, or 0 if one is too large.
    uint64_t survey(Tableau& t, uint32_t end, uint32_t most, Outlook& out) {
        uint64_t hash = 1;
        out.clear();
        for (int32_t at = t.front.open; at != NONE && out.literals.size < most; at = t.links[at].next) {
            if (t.links[at].finishes_step != NONE || uint32_t(t.links[at].goal) >= end) continue;
            const Goal& goal = t.goals[t.links[at].goal];
            VariantHash own(t.terms, goal.atom);
            Prospect found = out.add(t, goal, cached(t, goal, own));
            hash = hash && own.whole() ? mix64(mix64(hash, own.shape + goal.key), found.code()) : 0;
        }
        return hash;
    }

    // Takes the step, looks, and takes it back. Its new goals are the last ones, the first of them on top.
    bool try_out(Tableau& t, Move move) {
        Tentative tentative(t);
        if (!take(t, move)) return false;
        Snapshot then = t.history[t.steps() - 1];
        const Opening* known = preview.digest ? openings.find(preview.digest) : nullptr;
        Opening opening = known ? *known : describe(t, then);
        preview.bindings = opening.bindings;
        preview.opened.clear();
        for (uint32_t i = 0; i < opening.count; i++)
            preview.opened.add(t, t.goals[t.goals.size - 1 - i], opened[opening.first + i]);
        preview.waiting.clear();
        if (opening.bindings) {
            uint64_t hash = survey(t, then.goals, WAITING_GOALS, preview.waiting);
            preview.digest = hash && preview.digest ? mix64(preview.digest, hash) : 0;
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
            VariantHash hash(t.terms, goal.atom);
            opened.push(cached(t, goal, hash));
            if (!hash.whole() || t.terms.gave_up) preview.digest = 0;
        }
        if (preview.digest) openings.put(preview.digest, made);
        return made;
    }
};

}  // namespace connection
