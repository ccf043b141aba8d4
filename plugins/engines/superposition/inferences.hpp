// The generating rules of the superposition calculus (Bachmair and Ganzinger, 1994).
//
// Only an eligible literal takes part: a selected one, or in a clause with none a maximal one. An equation is
// used from its greater side. Superposition replaces a term wherever it stands in the clause.
#pragma once

#include "fingerprints.hpp"
#include "rewriting.hpp"

namespace superposition {

// All that is needed to make a conclusion. `from` has the positive literal, and `into` has the term `at`.
// A rule with one parent has its second literal in the place of the first parent's.
struct Inference {
    Clause *from = nullptr, *into = nullptr;
    Term* at = nullptr;
    uint16_t from_literal = 0, into_literal = 0;
    uint8_t from_side = 0, into_side = 0;
    Step step = INPUT;
    bool taken = false;

    bool is_orphan() const { return step != INPUT && (!into->active || (from && !from->active)); }

    History history() const {
        History joined = from ? into->history.with(from->history) : into->history;
        joined.depth += step != INPUT;
        return joined;
    }
};

class Inferences : Context {
  public:
    int largest = 0;  // symbols in the side that an overlap is in, once unified; 0 for any number

    Inferences(Context context, Ordering& ordering, Rewriter& rewriter)
        : Context(context), ordering(ordering), rewriter(rewriter), unifier(terms) {}

    void insert(Clause* clause) {
        for_targets(clause,
                    [&](Term* term, Occurrence place) { targets.insert(term, terms.sort(term), place); });
        for_sources(clause,
                    [&](Term* term, int sort, Occurrence place) { sources.insert(term, sort, place); });
    }

    // Each inference between an inserted clause and any, once if `both_ways`. Its conclusion may be changed.
    template <class Emit>
    void generate(Clause* given, bool both_ways, Emit emit) {
        auto attempt = [&](const Inference& inference) {
            watch.check();
            if (conclude(inference, conclusion, true)) emit(inference, conclusion);
            watch.complete &= !unifier.overflowed;
        };
        auto overlap = [&](Occurrence from, Occurrence into, Term* at) {
            Step step = terms.sort(at) == TRUTH ? RESOLUTION : SUPERPOSITION;
            if (from.clause->active && into.clause->active)
                attempt(
                    {from.clause, into.clause, at, from.literal, into.literal, from.side, into.side, step});
        };
        for_sources(given, [&](Term* side, int sort, Occurrence from) {
            targets.unifiable(side, sort, terms, [&](Term* at, const Occurrences& places) {
                if (!unifiable(side, at)) return false;
                for (const Occurrence& into : places) overlap(from, into, at);
                return true;
            });
        });
        if (both_ways)
            for_targets(given, [&](Term* at, Occurrence into) {
                sources.unifiable(at, terms.sort(at), terms, [&](Term* side, const Occurrences& places) {
                    if (!unifiable(side, at)) return false;
                    for (const Occurrence& from : places)
                        if (from.clause != given) overlap(from, into, at);
                    return true;
                });
            });
        for_unary(given, attempt);
    }

    // Without `checked`, it must be an inference that was made before.
    bool conclude(const Inference& inference, Literals& out, bool checked) {
        out.clear();
        if (inference.step == INPUT) {
            out = inference.into->literals;
            return true;
        }
        unifier.clear();
        return (inference.from ? conclude_binary(inference, out, checked)
                               : conclude_unary(inference, out, checked)) &&
               !unifier.overflowed;
    }

    // Just after `conclude`. False if the instances have too many variables.
    bool record(const Inference& inference, Clause& made) {
        made.step = inference.step;
        made.history = inference.history();
        made.parents[0] = inference.from;
        made.parents[1] = inference.into;
        if (inference.from) made.instances[0] = unifier.apply(inference.from->literals, FROM);
        made.instances[1] = unifier.apply(inference.into->literals, INTO);
        return !unifier.overflowed && size_of(made.instances[0]) + size_of(made.instances[1]) < 8 * LARGEST;
    }

    // About how many inferences a negative literal would have at once, if it were selected.
    int partners(const Literal& literal) {
        int count = 0;
        if (literal.is_equation()) return 0;
        sources.unifiable(literal.sides[0], TRUTH, terms, [&](Term*, const Occurrences& places) {
            count += places.size();
            return false;
        });
        return count;
    }

    bool sides_unify(const Literal& literal) {
        unifier.clear();
        return unifier.unify(literal.sides[0], INTO, literal.sides[1], INTO);
    }

  private:
    static constexpr int INTO = 0, FROM = 1;

    Ordering& ordering;
    Rewriter& rewriter;
    Unifier unifier;
    FingerprintIndex sources, targets;
    Literals conclusion;

    bool unifiable(Term* side, Term* at) {
        unifier.clear();
        bool found = unifier.unify(at, INTO, side, FROM);
        watch.complete &= !unifier.overflowed;
        return found;
    }

    template <class Visit>
    static void for_eligible(Clause* clause, Visit visit) {
        for (size_t at = 0; at < clause->literals.size(); at++) {
            const Literal& literal = clause->literals[at];
            for (int side = 0; side < 2 && clause->is_eligible(literal); side++)
                if (literal.may_be_greater(side))
                    visit(literal, Occurrence{clause, uint16_t(at), uint8_t(side)});
        }
    }

    template <class Visit>
    void for_sources(Clause* clause, Visit visit) {
        for_eligible(clause, [&](const Literal& literal, Occurrence place) {
            if (literal.positive && !(place.side && is_symmetric(*clause)))
                visit(literal.sides[place.side], literal.sort, place);
        });
    }

    template <class Visit>
    void for_targets(Clause* clause, Visit visit) {
        for_eligible(clause, [&](const Literal& literal, Occurrence place) {
            if (place.side && is_symmetric(*clause)) return;
            std::vector<Term*> found;
            each_subterm(literal.sides[place.side], terms.new_stamp(),
                         [&](Term* term) { found.push_back(term); });
            for (Term* term : found)
                if (!literal.positive || terms.sort(term) != TRUTH) visit(term, place);
        });
    }

    // Like x + y = y + x, whose second side would give the same conclusions again.
    bool is_symmetric(const Clause& clause) {
        if (!clause.is_equation() || clause.literals[0].greater != NEITHER) return false;
        Matcher matcher;
        return matcher.match(clause.literals[0], clause.literals[0], true);
    }

    template <class Attempt>
    void for_unary(Clause* given, Attempt attempt) {
        for_eligible(given, [&](const Literal& literal, Occurrence place) {
            if (!literal.positive) {
                if (literal.is_equation() && literal.greater == NEITHER && !place.side)
                    attempt({nullptr, given, nullptr, 0, place.literal, 0, 0, EQUALITY_RESOLUTION});
                return;
            }
            for (uint16_t at = 0; at < given->literals.size(); at++) {
                const Literal& other = given->literals[at];
                if (at == place.literal || !other.positive || other.sort != literal.sort) continue;
                if (!literal.is_equation() && !(given->is_eligible(other) && at < place.literal))
                    attempt({nullptr, given, nullptr, at, place.literal, 0, 0, FACTORING});
                for (uint8_t side = 0; side < 2 && literal.is_equation(); side++)
                    attempt(
                        {nullptr, given, nullptr, at, place.literal, side, place.side, EQUALITY_FACTORING});
            }
        });
    }

    // Whether, under the unifier, the side is not below the other and the literal is below no other.
    bool stays_eligible(const Clause& clause, int place, int side, int bank, bool strictly) {
        const Literal& literal = clause.literals[place];
        bool has_rivals = !clause.has_selection && clause.maximal > 1;
        if (literal.greater != NEITHER && !has_rivals) return true;
        Literal own = unifier.apply(literal, bank);
        if (literal.greater == NEITHER && side != NEITHER)
            if (own.sides[0] == own.sides[1] || ordering.greater(own.sides[!side], own.sides[side]))
                return false;
        for (size_t at = 0; at < clause.literals.size() && has_rivals; at++) {
            if (int(at) == place || !clause.literals[at].maximal) continue;
            Literal rival = unifier.apply(clause.literals[at], bank);
            if (rival.has_atom_of(own) && rival.positive == own.positive ? strictly
                                                                         : ordering.greater(rival, own))
                return false;
        }
        return true;
    }

    // No argument of the overlap rewrites (Kapur and others, 1988).
    bool is_prime(Term* at) {
        if (at->is_ground()) return true;
        for (Term* argument : *at)
            if (Term* instance = unifier.apply(argument, INTO); rewriter.normal_form(instance) != instance)
                return false;
        return true;
    }

    bool conclude_binary(const Inference& inference, Literals& out, bool checked) {
        const Clause &from = *inference.from, &into = *inference.into;
        const Literal& source = from.literals[inference.from_literal];
        if (!unifier.unify(inference.at, INTO, source.sides[inference.from_side], FROM)) return false;
        if (checked) {
            Term* side = into.literals[inference.into_literal].sides[inference.into_side];
            if (largest && unifier.size(side, INTO, largest) > largest) return false;
            if (settings.prime && inference.step == SUPERPOSITION && !is_prime(inference.at)) return false;
            if (!stays_eligible(from, inference.from_literal, inference.from_side, FROM, true)) return false;
            bool positive = into.literals[inference.into_literal].positive;
            if (!stays_eligible(into, inference.into_literal, inference.into_side, INTO, positive))
                return false;
        }
        Term* replacement = unifier.apply(source.sides[!inference.from_side], FROM);
        for (size_t at = 0; at < into.literals.size(); at++) {
            const Literal& literal = into.literals[at];
            if (inference.step == RESOLUTION) {
                if (at != inference.into_literal) out.push_back(unifier.apply(literal, INTO));
                continue;
            }
            Term* left = unifier.apply(literal.sides[0], INTO, inference.at, replacement);
            out.push_back(
                literal.with(left, unifier.apply(literal.sides[1], INTO, inference.at, replacement)));
        }
        for (size_t at = 0; at < from.literals.size(); at++)
            if (at != inference.from_literal) out.push_back(unifier.apply(from.literals[at], FROM));
        return true;
    }

    bool conclude_unary(const Inference& inference, Literals& out, bool checked) {
        const Clause& clause = *inference.into;
        const Literal& own = clause.literals[inference.into_literal];
        const Literal& other = clause.literals[inference.from_literal];
        bool resolves = inference.step == EQUALITY_RESOLUTION;
        Term* partner = resolves ? own.sides[1] : other.sides[inference.from_side];
        if (!unifier.unify(own.sides[inference.into_side], INTO, partner, INTO)) return false;
        if (checked && !stays_eligible(clause, inference.into_literal,
                                       resolves ? NEITHER : inference.into_side, INTO, false))
            return false;
        for (size_t at = 0; at < clause.literals.size(); at++)
            if (at != inference.into_literal) out.push_back(unifier.apply(clause.literals[at], INTO));
        if (inference.step == EQUALITY_FACTORING) {
            Literal differ{
                {own.sides[!inference.into_side], other.sides[!inference.from_side]}, own.sort, false};
            out.push_back(unifier.apply(differ, INTO));
        }
        return true;
    }
};

}  // namespace superposition
