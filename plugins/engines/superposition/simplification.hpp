// Forward simplification, of a new clause by the active ones, and backward, of the active ones by a new one.
//
// Each generated clause gets the cheap steps, only to be weighed. They are taken again, and recorded, if it
// is ever given. So a waiting clause needs no memory but for its parents, as in Waldmeister and Twee.
#pragma once

#include "fingerprints.hpp"
#include "joinability.hpp"
#include "subsumption.hpp"

namespace superposition {

class Simplifier : Context {
  public:
    Rewriter rewriter;
    std::deque<Clause> clauses;  // each that was active, with the steps to it

    Simplifier(Context context, Ordering& ordering)
        : Context(context),
          rewriter(context, ordering),
          units(context),
          joinability(context, rewriter, units) {}

    // False if the clause is redundant, or too large.
    bool simplify_cheaply(Literals& literals) {
        latest = nullptr;
        return cheap_steps(literals);
    }

    // The last of the steps, or null if the clause is redundant. Only a `fresh` clause may be changed.
    Clause* simplify(Clause* clause, bool fresh) {
        Literals literals = clause->literals;
        latest = clause;
        is_fresh = fresh;
        if (!cheap_steps(literals)) return nullptr;
        while (literals.size() > 1) {
            size_t before = literals.size();
            if (!subsume_forward(literals)) return nullptr;
            if (settings.condensation) condense(literals);
            if (literals.size() == before) break;
        }
        return latest;
    }

    bool is_ground_joinable(const Clause& clause) {
        return settings.joinability && clause.is_equation() &&
               joinability.is_ground_joinable(clause.literals[0]);
    }

    // Its literals know their greater sides. `subsumed` and `simpler` get the active clauses that it affects.
    void insert(Clause* clause, std::vector<Clause*>& subsumed, std::vector<Clause*>& simpler) {
        const Literal& first = clause->literals[0];
        if (clause->generates) subsume_backward(clause->literals, subsumed, simpler);
        if (clause->is_equation()) joinability.note(first);
        for (int side = 0; side < 2 && clause->is_equation() && settings.rewriting; side++) {
            if (!first.may_be_greater(side)) continue;
            const Rule* rule = rewriter.add(clause, side, first.greater == side);
            if (rule && settings.backward_rewriting && clause->generates) demodulate_backward(*rule, simpler);
        }
        if (is_unit(*clause)) units.insert(clause);
        (clause->literals.size() == 1 ? unit_index : nonunit_index).insert(clause);
        uint32_t stamp = terms.new_stamp();
        auto index = [&](Term* term) {
            if (terms.sort(term) != TRUTH) subterms.insert(term, terms.sort(term), {clause, 0, 0});
        };
        for (const Literal& literal : clause->literals)
            for (Term* side : literal.sides) each_subterm(side, stamp, index);
    }

    void remove(Clause* clause) {
        assert(!clause->active);
        rewriter.remove(clause);
        if (is_unit(*clause)) units.remove(clause);
        (clause->literals.size() == 1 ? unit_index : nonunit_index).note_removal();
    }

  private:
    static constexpr size_t MOST_CONDENSED = 16;  // literals
    static constexpr int MOST_RECORDED = 5000;    // rewrite steps for one literal

    Units units;
    Joinability joinability;
    Subsumer subsumer;
    Matcher matcher;
    SubsumptionIndex unit_index, nonunit_index;
    FingerprintIndex subterms;
    Clause* latest = nullptr;  // null while nothing is recorded
    bool is_fresh = false;

    // A rewrite rule does all that its equation would do as a unit.
    bool is_unit(const Clause& clause) const {
        return clause.literals.size() == 1 &&
               !(settings.rewriting && clause.is_equation() && clause.literals[0].greater != NEITHER);
    }

    void record(Step step, const Literals& literals, Literals main, Clause* side = nullptr,
                Literals side_instance = {}) {
        clauses.push_back({literals, step, {side, latest}, {std::move(side_instance), std::move(main)}});
        Clause& made = clauses.back();
        made.history = latest->history;
        if (side && side->history.supported() && !made.history.supported()) made.history.goals = 0.5;
        latest = &made;
        is_fresh = true;
    }

    bool cheap_steps(Literals& literals) {
        do {
            bool fits =
                size_of(literals) <= LARGEST && literals.size() <= MOST_LITERALS && demodulate(literals);
            watch.complete &= fits;
            if (!fits || !remove_trivial(literals)) return false;
        } while (settings.inlining && resolve_equality(literals));
        for (size_t at = literals.size(); at-- > 0;) {
            const Literal& literal = literals[at];
            if (settings.permutations && literal.positive && literal.is_equation() &&
                joinability.is_permutation(literal))
                return false;
            Units::Found found = units.deciding(literal);
            if (!found.clause) continue;
            if (found.instance.positive == literal.positive) return false;
            if (!settings.unit_resolution) continue;
            literals.erase(literals.begin() + at);
            if (latest)
                record(SUBSUMPTION_RESOLUTION, literals, latest->literals, found.clause, {found.instance});
        }
        return true;
    }

    bool demodulate(Literals& literals) {
        for (Literal& literal : literals)
            for (Term*& side : literal.sides) {
                if (latest && !record_demodulation(literals, side)) return false;
                side = rewriter.normal_form(side);
                if (!side) return false;
            }
        return size_of(literals) <= LARGEST;
    }

    // A step rewrites one term wherever it stands.
    bool record_demodulation(Literals& literals, Term*& side) {
        for (int steps = 0; steps < MOST_RECORDED; steps++) {
            Term* redex = rewriter.redex(side);
            if (!redex) return rewriter.normal_form(side) == side;
            const Rule& rule = *redex->rule;
            Term* reduct = redex->reduct;
            for (Literal& literal : literals)
                for (Term*& any : literal.sides) any = terms.replaced(any, redex, reduct);
            if (size_of(literals) > LARGEST) return false;
            const Literal& equation = rule.clause->literals[0];
            record(REWRITING, literals, latest->literals, rule.clause,
                   {rule.side ? equation.with(reduct, redex) : equation.with(redex, reduct)});
            watch.check();
        }
        return false;
    }

    // Takes out t != t and repeated literals. False for a tautology.
    bool remove_trivial(Literals& literals) {
        size_t kept = 0;
        for (const Literal& literal : literals) {
            bool needless = literal.sides[0] == literal.sides[1];
            if (needless && literal.positive) return false;
            for (size_t other = 0; other < kept && !needless; other++) {
                needless = literal.has_atom_of(literals[other]);
                if (needless && literal.positive != literals[other].positive) return false;
            }
            if (!needless) literals[kept++] = literal;
        }
        if (kept == literals.size()) return true;
        literals.resize(kept);
        if (latest && is_fresh)
            latest->literals = literals;
        else if (latest)
            record(FACTORING, literals, latest->literals);
        return true;
    }

    // Destructive equality resolution: from X != t | C, the clause C with t for X.
    bool resolve_equality(Literals& literals) {
        for (size_t at = 0; at < literals.size(); at++)
            for (int side = 0; side < 2 && !literals[at].positive; side++) {
                Term *variable = literals[at].sides[side], *value = literals[at].sides[!side];
                if (!variable->is_variable() || contains(value, variable)) continue;
                for (Literal& literal : literals)
                    for (Term*& any : literal.sides) any = terms.replaced(any, variable, value);
                Literals instance = latest ? literals : Literals();
                literals.erase(literals.begin() + at);
                if (latest) record(EQUALITY_RESOLUTION, literals, std::move(instance));
                return true;
            }
        return false;
    }

    Literals instance_of(const Literals& pattern) {
        Literals instance;
        Term* const* values = subsumer.matcher.values;
        for (const Literal& one : pattern)
            instance.push_back(
                one.with(terms.instance(one.sides[0], values), terms.instance(one.sides[1], values)));
        return instance;
    }

    // False if it is subsumed. Otherwise it may lose one literal, by subsumption resolution.
    bool subsume_forward(Literals& literals) {
        if (!settings.subsumption && !settings.subsumption_resolution) return true;
        int outcome = UNRELATED;
        nonunit_index.more_general(literals, [&](Clause* other, bool same_signs) {
            watch.check();
            outcome = subsumer.compare(other->literals, literals, settings.subsumption && same_signs,
                                       settings.subsumption_resolution);
            if (outcome < 0) return outcome == SUBSUMED;
            literals.erase(literals.begin() + outcome);
            record(SUBSUMPTION_RESOLUTION, literals, latest->literals, other, instance_of(other->literals));
            return true;
        });
        return outcome != SUBSUMED;
    }

    void condense(Literals& literals) {
        for (size_t at = literals.size(); at-- > 0 && literals.size() <= MOST_CONDENSED;) {
            if (!literals[at].variables() || !subsumer.condenses(literals, at)) continue;
            Literals instance = instance_of(literals);
            literals.erase(literals.begin() + at);
            record(CONDENSATION, literals, std::move(instance));
        }
    }

    void subsume_backward(const Literals& literals, std::vector<Clause*>& subsumed,
                          std::vector<Clause*>& simpler) {
        if (!settings.backward_subsumption) return;
        bool resolves = literals.size() == 1 ? settings.unit_resolution : settings.subsumption_resolution;
        auto compare = [&](Clause* other, bool same_signs) {
            watch.check();
            int outcome = subsumer.compare(literals, other->literals, same_signs, resolves);
            if (outcome != UNRELATED) (outcome == SUBSUMED ? subsumed : simpler).push_back(other);
            return false;
        };
        nonunit_index.more_special(literals, compare);
        if (literals.size() == 1) unit_index.more_special(literals, compare);
    }

    void demodulate_backward(const Rule& rule, std::vector<Clause*>& simpler) {
        subterms.instances(rule.left, [&](Term* term, const Occurrences& occurrences) {
            matcher.undo(0);
            if (!matcher.match(rule.left, term) || !rewriter.reduct(rule, term, matcher.values)) return false;
            for (const Occurrence& one : occurrences) simpler.push_back(one.clause);
            return true;
        });
    }
};

}  // namespace superposition
