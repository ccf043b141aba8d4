// A connection tableau that is grown depth first and undone by popping stacks.
//
// Nothing that a step makes is ever changed by a later one. So the whole state is a few stack
// sizes, and undoing any number of steps only rewinds the substitution and the lemma table.
#pragma once

#include "matrix.hpp"

namespace connection {

enum Rule { START, EXTENSION, REDUCTION, REWRITE, LEMMA };  // as in rlcop_core.Rule

// `index` is a clause, an entrance, a path depth or an equation. A rewrite has a position too.
struct Move {
    Rule rule;
    uint32_t index, position;

    int64_t code() const { return rule | int64_t(index) << 3 | int64_t(position) << 35; }
    static Move decode(int64_t code) { return {Rule(code & 7), uint32_t(code >> 3), uint32_t(code >> 35)}; }
};

struct Options {
    bool safe_cut, exclusive_cut, inclusive_cut;
    bool regularity, lemmas, specific_first, rewrite;
    int path_limit;
};

constexpr int32_t NONE = -1;

struct Goal {
    Ref atom;
    int32_t key, parent, depth;
    int32_t alike;            // the nearest ancestor with the same key
    int32_t opposite;         // the nearest ancestor with the complementary key
    int32_t record, literal;  // the step that made it, and its place in that step's clause
};

// What the proof of one goal has relied on so far.
struct Reliance {
    uint32_t oldest = UINT32_MAX;  // variable that it bound
    uint64_t ancestors = 0;        // by depth; the top bit stands for all deeper ones

    void add(Reliance other) { oldest = std::min(oldest, other.oldest), ancestors |= other.ancestors; }
};

// The work list has each open goal, and below the children of a goal a link that finishes it.
struct Link {
    int32_t goal, next;
    int32_t finishes_step;  // NONE for an open goal
};

struct Lemma {
    int32_t goal;
    int32_t anchor;   // it holds below this goal; NONE for everywhere
    int32_t earlier;  // in its bucket
    uint32_t hash;
    uint64_t ancestors;
};

struct Record {
    Rule rule;
    int32_t goal, clause, literal;
    uint32_t offset;
    int32_t other;  // the goal that it refers to, or that a rewrite made
};

class Tableau : public Matrix {
  public:
    static constexpr int WINDOW = 12;     // goals of one clause that are compared at a time
    static constexpr int LOOK_BACK = 48;  // ancestors or lemmas that a goal is compared with
    static constexpr int POSITIONS = 64;  // subterms of a goal that may be rewritten
    static constexpr uint32_t BUCKETS = 1024;

    struct Front {
        int32_t open = NONE, goal_count = 0;
        bool irregular = false;
        Reliance reliance;
    };

    Options options;
    Front front;
    Stack<Goal> goals;
    Stack<Link> links;
    Stack<Record> records;
    int redundant_from = NONE;
    bool bounded = false, dropped = false;

    void prepare(const std::vector<bool>& usable, int32_t equals, int work_limit) {
        index(usable, equals);
        terms.work_limit = work_limit + 4 * longest_literal;
        newest_lemma.assign(BUCKETS, NONE);
    }

    int steps() const { return history.size; }
    bool closed() const { return history.size && front.open == NONE; }
    bool has_goal() const { return front.open != NONE; }
    const Goal& current() const { return goals[links[front.open].goal]; }

    void restart(int new_stage, int new_bound) {
        undo(0);
        stage = new_stage;
        bound = new_bound > 0 ? new_bound : INT32_MAX;
        bounded = dropped = terms.gave_up = false;
    }

    void undo(uint32_t steps) {
        redundant_from = NONE;
        if (steps >= history.size) return;
        const Snapshot& then = history[history.size = steps];
        terms.rewind(then.trail);
        while (lemmas.size > then.lemmas) {
            const Lemma& lemma = lemmas[--lemmas.size];
            newest_lemma[lemma.hash % BUCKETS] = lemma.earlier;
        }
        front = then.front;
        terms.cells.size = then.cells, terms.bindings.size = then.variables;
        goals.size = then.goals, links.size = then.links, records.size = then.records;
    }

    void list(Stack<int64_t>& out) {
        out.size = 0;
        if (!history.size) {
            for (uint32_t clause : start_clauses[stage]) out.push(Move{START, clause, 0}.code());
        } else if (has_goal() && !front.irregular) {
            const Goal goal = current();
            list_reductions(goal, out);
            if (list_extensions(goal, out) && options.rewrite) list_rewrites(goal, out);
        }
    }

    // False, with nothing changed, if the action does not fit this state.
    bool apply(int64_t code) { return take(Move::decode(code)) && (settle(), true); }

    // The step alone, without what follows it by itself.
    bool take(Move move) {
        uint32_t trail = terms.trail.size;
        if (!connect(move)) return terms.rewind(trail), false;
        int32_t step = history.push({front, trail, terms.bindings.size, terms.cells.size, goals.size,
                                     links.size, records.size, lemmas.size});
        redundant_from = NONE;
        if (move.rule == START) {
            open_clause(START, NONE, move.index, NONE);
        } else {
            Link link = links[front.open];
            front.open = links.push({link.goal, link.next, step});
            front.goal_count--;
            front.reliance = {terms.oldest_bound_since(trail), 0};
            if (move.rule == REDUCTION)
                reduce(link.goal, ancestor(goals[link.goal], move.index));
            else if (move.rule == REWRITE)
                rewrite(link.goal, move);
            else
                open_clause(EXTENSION, link.goal, entrances.items[move.index].clause,
                            entrances.items[move.index].literal);
            if (options.regularity && front.reliance.oldest < history[step].variables)
                front.irregular = path_repeats(link.goal);
        }
        return true;
    }

    bool fits(Move move) const {
        if (move.rule == START) return !history.size && move.index < clauses.size();
        if (!has_goal() || front.irregular) return false;
        const Goal& goal = current();
        if (move.rule == EXTENSION)
            return move.index >= entrances.starts[goal.key ^ 1] &&
                   move.index < entrances.starts[(goal.key ^ 1) + 1];
        if (move.rule == REDUCTION)
            return move.index < uint32_t(goal.depth) &&
                   goals[ancestor(goal, move.index)].key == (goal.key ^ 1);
        return move.rule == REWRITE && move.index < equations.items.size();
    }

    // Unifies as the action does. The caller rewinds.
    bool connect(Move move) {
        if (!fits(move)) return false;
        if (move.rule == START) return true;
        const Goal& goal = current();
        if (move.rule == EXTENSION)
            return terms.unify_fresh(fresh(entrances.items[move.index].atom), goal.atom);
        if (move.rule == REDUCTION) return terms.unify(goal.atom, goals[ancestor(goal, move.index)].atom);
        find_positions(goal.atom);
        return move.position > 0 && move.position < positions.size &&
               terms.unify(fresh(equations.items[move.index].from), positions[move.position].term);
    }

    Ref fresh(uint32_t cell) const { return {cell, terms.bindings.size}; }

    int32_t ancestor(const Goal& goal, uint32_t depth) const {
        int32_t at = goal.parent;
        while (uint32_t(goals[at].depth) > depth) at = goals[at].parent;
        return at;
    }

  protected:
    struct Snapshot {
        Front front;
        uint32_t trail, variables, cells, goals, links, records, lemmas;
    };
    struct Position {
        Ref term;
        int32_t parent;
        uint32_t slot;  // the parent's cell for this argument
    };

    Stack<Snapshot> history;
    Stack<Lemma> lemmas;
    std::vector<int32_t> newest_lemma;  // by bucket
    Stack<Position> positions;
    int stage = 0, bound = INT32_MAX;

    static uint64_t depth_bit(int depth) { return uint64_t(1) << std::min(depth, 63); }

    // Listing

    void list_reductions(const Goal& goal, Stack<int64_t>& out) {
        uint32_t trail = terms.trail.size;
        for (int32_t at = goal.opposite; at != NONE; at = goals[at].alike) {
            if (terms.unify(goal.atom, goals[at].atom))
                out.push(Move{REDUCTION, uint32_t(goals[at].depth), 0}.code());
            terms.rewind(trail);
        }
    }

    bool at_limit(const Goal& goal) const { return goal.depth >= bound || goal.depth >= options.path_limit; }
    bool& limit_flag(const Goal& goal) { return goal.depth >= options.path_limit ? dropped : bounded; }

    // False if one extension makes every other action redundant.
    bool list_extensions(const Goal& goal, Stack<int64_t>& out) {
        Fingerprint print = fingerprint(terms, goal.atom);
        uint32_t trail = terms.trail.size;
        bool limited = at_limit(goal);
        for (uint32_t i = entrances.starts[goal.key ^ 1], end = entrances.starts[(goal.key ^ 1) + 1]; i < end;
             i++) {
            const Entrance& entrance = entrances.items[i];
            bool too_deep = limited && entrance.siblings;
            if (too_deep && limit_flag(goal)) break;
            if (print.clashes(entrance.print)) continue;
            if (terms.unify_fresh(fresh(entrance.atom), goal.atom)) {
                if (too_deep) {
                    limit_flag(goal) = true;
                } else if (!entrance.siblings && options.safe_cut &&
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

    void list_rewrites(const Goal& goal, Stack<int64_t>& out) {
        if (!at_limit(goal))
            find_rewrite(goal, [&](Move move) { return out.push(move.code()), false; });
        else if (!limit_flag(goal))
            limit_flag(goal) = has_rewrite(goal);
    }

    bool has_rewrite(const Goal& goal) {
        return find_rewrite(goal, [](Move) { return true; });
    }

    // Offers each rewrite of the goal until one is accepted.
    template <class Accept>
    bool find_rewrite(const Goal& goal, Accept accept) {
        uint32_t trail = terms.trail.size;
        find_positions(goal.atom);
        for (uint32_t at = 1; at < positions.size; at++) {
            int32_t top = terms.cells[positions[at].term.cell].head;
            for (uint32_t i = equations.starts[top]; i < equations.starts[top + 1]; i++) {
                bool unifies = terms.unify(fresh(equations.items[i].from), positions[at].term);
                terms.rewind(trail);
                if (unifies && accept(Move{REWRITE, i, at})) return true;
            }
        }
        return false;
    }

    // The atom, and then its subterms that are not variables, the shallowest first.
    void find_positions(Ref atom) {
        positions.size = 0;
        positions.push({atom, NONE, 0});
        for (uint32_t at = 0; at < positions.size; at++) {
            Ref term = positions[at].term;
            uint32_t end = term.cell + terms.cells[term.cell].size;
            for (uint32_t slot = term.cell + 1; slot < end; slot += terms.cells[slot].size) {
                if (positions.size == POSITIONS) return;
                Ref argument = terms.resolve({slot, term.offset});
                if (terms.cells[argument.cell].head >= 0) positions.push({argument, int32_t(at), slot});
            }
        }
    }

    // Steps

    int32_t open_goal(Ref atom, int32_t key, int32_t parent, int32_t record, int32_t literal) {
        Goal goal{atom, key,  parent, parent == NONE ? 0 : goals[parent].depth + 1,
                  NONE, NONE, record, literal};
        for (int32_t at = parent; at != NONE; at = goals[at].parent) {
            const Goal& above = goals[at];
            if (above.key >> 1 != key >> 1) continue;
            goal.alike = above.key == key ? at : above.opposite;
            goal.opposite = above.key == key ? above.opposite : at;
            break;
        }
        int32_t made = goals.push(goal);
        front.open = links.push({made, front.open, NONE});
        front.goal_count++;
        return made;
    }

    int32_t open_clause(Rule rule, int32_t parent, int32_t number, int32_t entered_by) {
        const Clause& clause = clauses[number];
        uint32_t offset = terms.bindings.size;
        int32_t record = records.push({rule, parent, number, entered_by, offset, NONE});
        terms.bindings.size += clause.variables;
        terms.bindings.reserve(most_variables);
        for (int32_t i = clause.size; i-- > 0;) {
            const Literal& literal = literals[clause.begin + i];
            if (i != entered_by) open_goal({literal.atom, offset}, literal.key, parent, record, i);
        }
        return record;
    }

    void reduce(int32_t goal, int32_t target) {
        records.push({REDUCTION, goal, NONE, NONE, 0, target});
        front.reliance.ancestors |= depth_bit(goals[target].depth);
    }

    // The new atom copies only the symbols above the position. Variables share all the rest.
    void rewrite(int32_t goal, Move move) {
        const Equation& equation = equations.items[move.index];
        Ref built = fresh(equation.to);
        int32_t record = open_clause(REWRITE, goal, equation.clause, equation.literal);
        for (Position at = positions[move.position]; at.parent != NONE; at = positions[at.parent]) {
            Ref old = positions[at.parent].term, copy = fresh(terms.cells.size);
            Cell top = terms.cells[old.cell];
            terms.cells.push({top.head, arities[top.head] + 1, 0, 0});
            terms.bindings.reserve(arities[top.head] + most_variables);
            int32_t argument = 0;
            for (uint32_t slot = old.cell + 1; slot < old.cell + top.size; slot += terms.cells[slot].size) {
                terms.cells.push({~argument++, 1, 0, 0});
                terms.bind(terms.bindings.size++, slot == at.slot ? built : Ref{slot, old.offset});
            }
            built = copy;
        }
        records[record].other = open_goal(built, goals[goal].key, goal, record, equation.literal);
    }

    // What follows a step by itself

    void settle() {
        while (has_goal() && !front.irregular) {
            if (links[front.open].finishes_step != NONE)
                finish();
            else if (choose_goal())
                return;
        }
    }

    // The goal of the first link has just been closed.
    void finish() {
        Link link = links[front.open];
        const Snapshot& then = history[link.finishes_step];
        const Goal& goal = goals[link.goal];
        front.open = link.next;
        if (options.safe_cut && front.reliance.oldest >= then.variables) {
            redundant_from = link.finishes_step;
        } else if (options.exclusive_cut || options.inclusive_cut) {
            bool own_choice_too = options.inclusive_cut || records[then.records].rule == REDUCTION;
            int from = link.finishes_step + !own_choice_too;
            if (from < steps()) redundant_from = from, dropped = true;
        }
        if (goal.depth <= 63) front.reliance.ancestors &= depth_bit(goal.depth) - 1;
        if (options.lemmas) add_lemma(link.goal, front.reliance.ancestors);
        front.reliance.add(then.front.reliance);
    }

    // A closed goal holds wherever the ancestors that it used are on the path.
    void add_lemma(int32_t goal, uint64_t ancestors) {
        int32_t anchor = NONE;
        if (ancestors >> 63)
            anchor = goals[goal].parent;
        else if (ancestors)
            anchor = ancestor(goals[goal], 63 - __builtin_clzll(ancestors));
        uint32_t hash = terms.summary(goals[goal].atom).hash;
        int32_t& newest = newest_lemma[hash % BUCKETS];
        newest = lemmas.push({goal, anchor, newest, hash, ancestors});
    }

    bool repeats_path(const Goal& goal) {
        int left = LOOK_BACK;
        for (int32_t at = goal.alike; at != NONE && left--; at = goals[at].alike)
            if (terms.identical(goal.atom, goals[at].atom)) return true;
        return false;
    }

    // A new binding can make two literals of the path equal.
    bool path_repeats(int32_t last) {
        for (int left = WINDOW; last != NONE && left--; last = goals[last].parent)
            if (repeats_path(goals[last])) return true;
        return false;
    }

    const Lemma* lemma_for(const Goal& goal, uint32_t hash) {
        int left = LOOK_BACK;
        for (int32_t at = newest_lemma[hash % BUCKETS]; at != NONE && left--; at = lemmas[at].earlier) {
            const Lemma& lemma = lemmas[at];
            if (lemma.hash != hash || goals[lemma.goal].key != goal.key) continue;
            if (lemma.anchor != NONE && (goals[lemma.anchor].depth >= goal.depth ||
                                         ancestor(goal, goals[lemma.anchor].depth) != lemma.anchor))
                continue;
            if (terms.identical(goal.atom, goals[lemma.goal].atom)) return &lemma;
        }
        return nullptr;
    }

    int32_t identical_complement(const Goal& goal) {
        int left = LOOK_BACK;
        for (int32_t at = goal.opposite; at != NONE && left--; at = goals[at].alike)
            if (terms.identical(goal.atom, goals[at].atom)) return at;
        return NONE;
    }

    bool close_freely(int32_t number, uint32_t hash) {
        if (const Lemma* lemma = lemma_for(goals[number], hash)) {
            records.push({LEMMA, number, NONE, NONE, 0, lemma->goal});
            front.reliance.ancestors |= lemma->ancestors;
            return true;
        }
        int32_t complement = identical_complement(goals[number]);
        if (complement != NONE) reduce(number, complement);
        return complement != NONE;
    }

    // Puts first the most specific open goal of the newest clause: a ground one, which binds nothing,
    // or else the one with the most symbols. False if that goal then closed by itself.
    bool choose_goal() {
        int32_t passed[WINDOW];
        int count = 0, best = 0;
        Summary chosen;
        for (int32_t at = front.open; count < WINDOW && at != NONE && links[at].finishes_step == NONE;
             at = links[at].next) {
            const Goal& goal = goals[links[at].goal];
            if (options.regularity && repeats_path(goal)) return front.irregular = true;
            if (count == 0 || (options.specific_first && !chosen.ground)) {
                Summary summary = terms.summary(goal.atom);
                if (summary.ground || summary.symbols > chosen.symbols) chosen = summary, best = count;
            }
            passed[count++] = at;
        }
        int32_t goal = links[passed[best]].goal, rest = links[passed[best]].next;
        for (int i = best; i-- > 0;) rest = links.push({links[passed[i]].goal, rest, NONE});
        if (close_freely(goal, chosen.hash)) return front.open = rest, front.goal_count--, false;
        if (best) front.open = links.push({goal, rest, NONE});
        return true;
    }
};

}  // namespace connection
