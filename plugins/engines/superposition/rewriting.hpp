// Demodulation: rewriting with the active equations. An unorientable one rewrites the instances that shrink.
//
// The rules have a date, which rises with each change. A term caches its normal form, for that date; its top
// step, while that rule lives; and the date at which no rule applied there, so only newer ones are tried.
#pragma once

#include <deque>
#include <unordered_map>

#include "discrimination.hpp"
#include "ordering.hpp"
#include "unification.hpp"

namespace superposition {

struct Rule {
    Term *left, *right;
    Clause* clause;
    uint8_t side;  // of the clause's equation, that is `left`
    bool oriented, alive;
    uint32_t date;
};

class Rewriter : Context {
  public:
    int unoriented = 0;  // rules

    Rewriter(Context context, Ordering& ordering) : Context(context), ordering(ordering), renamer(terms) {}

    // Gives the new rule, if that side can be the left of one.
    const Rule* add(Clause* clause, int side, bool oriented) {
        const Literal& equation = clause->literals[0];
        renamer.clear();
        Term* left = renamer.apply(equation.sides[side], 0);
        int on_left = renamer.named;
        Term* right = renamer.apply(equation.sides[!side], 0);
        if (left->is_variable() || renamer.named > on_left) return nullptr;
        std::vector<Rule*>& own = by_clause[clause];
        if (!own.empty() && own[0]->left == left && own[0]->right == right)
            return nullptr;  // it is symmetric
        own.push_back(&rules.emplace_back(Rule{left, right, clause, uint8_t(side), oriented, true, ++date}));
        tree.insert(left, nullptr, own.back(), date);
        unoriented += !oriented;
        newest.resize(terms.symbols.size());
        newest[left->head] = date;
        return own.back();
    }

    void remove(const Clause* clause) {
        auto found = by_clause.find(clause);
        if (found == by_clause.end()) return;
        for (Rule* rule : found->second) {
            tree.remove(rule->left, nullptr, rule);
            rule->alive = false;
            unoriented -= !rule->oriented;
        }
        by_clause.erase(found);
        date++;
    }

    // Null if that takes too many steps, or a term grows too large.
    Term* normal_form(Term* term) {
        fuel = MOST_STEPS;
        depth = 0;
        Term* found = tree.empty() ? term : normal(term);
        return fuel < 0 ? nullptr : found;
    }

    // An innermost subterm that rewrites, on the way to the normal form. It has its `rule` and `reduct`.
    Term* redex(Term* term) {
        if (Term* found = normal_form(term); !found || found == term) return nullptr;
        for (Term* argument : *term)
            if (Term* inner = redex(argument)) return inner;
        return step(term) ? term : nullptr;
    }

    // For values under which the rule's left side is the term.
    Term* reduct(const Rule& rule, Term* term, Term* const* values) {
        if (!rule.oriented && !ordering.may_exceed(term, rule.right, values)) return nullptr;
        Term* result = terms.instance(rule.right, values);
        return rule.oriented || ordering.greater_term(term, result) ? result : nullptr;
    }

    void keep_terms() {
        for (const Rule& rule : rules)
            for (Term* side : {rule.left, rule.right})
                if (rule.alive) terms.keep(side);
    }

  private:
    static constexpr int MOST_STEPS = 20'000;

    Ordering& ordering;
    Unifier renamer;
    DiscriminationTree<Rule*> tree;
    std::deque<Rule> rules;
    std::unordered_map<const Clause*, std::vector<Rule*>> by_clause;
    std::vector<uint32_t> newest;  // by symbol, the date of the latest rule with it on top
    uint32_t date = 1;
    int fuel = 0, depth = 0;

    Term* normal(Term* start) {
        if (start->normal_at == date) return start->normal;
        if (start->is_variable()) return start;
        Term* term = start;
        if (++depth > LARGEST) fuel = -1;
        while (fuel >= 0) {
            term = terms.map(term, [&](Term* argument) { return normal(argument); });
            if (term->size > LARGEST) fuel = -1;
            if (fuel < 0 || !step(term)) break;
            fuel--;
            term = term->reduct;
            if (term->is_variable()) break;
            if (term->normal_at == date) {
                term = term->normal;
                break;
            }
        }
        depth--;
        if (fuel < 0) return term;
        for (Term* known : {start, term}) {
            known->normal = term;
            known->normal_at = date;
        }
        return term;
    }

    bool step(Term* term) {
        if (term->rule && term->rule->alive) return true;
        if (newest[term->head] <= term->tried_at) return false;
        bool found = tree.find(term, nullptr, term->tried_at, [&](const Rule* rule) {
            Term* result = rule->date > term->tried_at ? reduct(*rule, term, tree.values) : nullptr;
            if (!result) return false;
            term->reduct = result;
            term->rule = rule;
            return true;
        });
        if (!found) term->tried_at = date;
        return found;
    }
};

}  // namespace superposition
