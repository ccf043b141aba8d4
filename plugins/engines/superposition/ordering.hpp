// The Knuth-Bendix order (KBO) and the lexicographic path order (LPO), after Löchner, Things to Know when
// Implementing each. If s > t here, so it is for all ground instances. Atoms compare by their levels first.
#pragma once

#include "clauses.hpp"

namespace superposition {

class Ordering : Context {
  public:
    explicit Ordering(Context context) : Context(context) {}

    bool greater(const Term* s, const Term* t) {
        if (s == t || s == terms.truth) return false;
        if (t == terms.truth) return true;
        if (level(s) != level(t)) return level(s) > level(t);
        return greater_term(s, t);
    }

    // Without levels, which no subterm has.
    bool greater_term(const Term* s, const Term* t) {
        work = MOST_WORK;
        return settings.lpo ? lpo_greater(s, t) : kbo_greater(s, t);
    }

    // As multisets: s = t is {s, t}, and s != t is {s, s, t, t}.
    bool greater(const Literal& a, const Literal& b) {
        int own[2] = {2 - a.positive, 2 - a.positive}, other[2] = {2 - b.positive, 2 - b.positive};
        for (int i : {0, 1})
            for (int j : {0, 1})
                if (a.sides[i] == b.sides[j]) {
                    int common = std::min(own[i], other[j]);
                    own[i] -= common;
                    other[j] -= common;
                }
        for (int j : {0, 1})
            if (other[j] && !(own[0] && greater(a.sides[0], b.sides[j])) &&
                !(own[1] && greater(a.sides[1], b.sides[j])))
                return false;
        return own[0] || own[1];
    }

    int greater_side(const Literal& literal) {
        if (greater(literal.sides[0], literal.sides[1])) return 0;
        return greater(literal.sides[1], literal.sides[0]) ? 1 : NEITHER;
    }

    // False only if s is not greater than the pattern's instance. It builds no term.
    bool may_exceed(const Term* s, const Term* pattern, Term* const* values) {
        return settings.lpo || kbo_precheck(s, pattern, values) > 0;
    }

  private:
    static constexpr int MOST_WORK = 100'000;  // then two terms count as incomparable
    static constexpr uint64_t RANKED_BITS = ~uint64_t(0) << (64 - RANKED);

    int balance[ALL_VARIABLES] = {};
    int work = 0;

    int level(const Term* term) const { return term->is_variable() ? 0 : terms.symbols[term->head].level; }
    int rank(const Term* term) const { return terms.symbols[term->head].rank; }

    // Whether t has a variable that s has not, and that is not below one of those of s.
    static bool escapes(const Term* s, const Term* t) {
        uint64_t more = t->variables & ~s->variables;
        return more && ((more & ~RANKED_BITS) || more > (s->variables & RANKED_BITS));
    }

    static bool above_variable(const Term* s, const Term* variable) {
        if (s == variable) return false;
        return variable->variables & RANKED_BITS ? !escapes(s, variable) : contains(s, variable);
    }

    bool kbo_greater(const Term* s, const Term* t) {
        if (t->is_variable()) return above_variable(s, t);
        if (s->is_variable() || s->weight < t->weight || escapes(s, t)) return false;
        if (s->size > LARGEST || t->size > LARGEST) return false;
        if (s->weight == t->weight && s->head != t->head && rank(s) < rank(t)) return false;
        if (s->weight == t->weight && s->head == t->head) {
            int i = 0;
            while (i < s->arity && s->arguments[i] == t->arguments[i]) i++;
            if (i == s->arity || !kbo_greater(s->arguments[i], t->arguments[i])) return false;
        }
        return t->is_ground() || (s->occurrences >= t->occurrences && variable_condition(s, t));
    }

    // Each variable is in s at least as often as in t. A ranked one may stand for a lower one.
    bool variable_condition(const Term* s, const Term* t) {
        int highest = 0;
        tally(s, 1, highest);
        tally(t, -1, highest);
        bool enough = true;
        for (int number = highest, spare = 0; number >= 0; number--) {
            spare = balance[number] + (number >= MOST_VARIABLES ? spare : 0);
            enough &= spare >= 0;
            balance[number] = 0;
            if (number == MOST_VARIABLES && !((s->variables | t->variables) & ~RANKED_BITS)) break;
        }
        return enough;
    }

    void tally(const Term* term, int change, int& highest) {
        if (term->is_variable()) {
            balance[term->number()] += change;
            highest = std::max(highest, term->number());
        }
        for (const Term* argument : *term)
            if (!argument->is_ground()) tally(argument, change, highest);
    }

    bool lpo_greater(const Term* s, const Term* t) {
        if (t->is_variable()) return above_variable(s, t);
        if (s == t || s->is_variable() || escapes(s, t) || --work < 0) return false;
        if (s->head != t->head)
            return rank(s) > rank(t) ? above_arguments(s, t, 0) : argument_reaches(s, t, 0);
        int i = 0;
        while (s->arguments[i] == t->arguments[i]) i++;
        if (lpo_greater(s->arguments[i], t->arguments[i])) return above_arguments(s, t, i + 1);
        return argument_reaches(s, t, i + 1);
    }

    bool above_arguments(const Term* s, const Term* t, int first) {
        for (int i = first; i < t->arity; i++)
            if (!lpo_greater(s, t->arguments[i])) return false;
        return true;
    }

    bool argument_reaches(const Term* s, const Term* t, int first) {
        for (int i = first; i < s->arity; i++)
            if (s->arguments[i] == t || lpo_greater(s->arguments[i], t)) return true;
        return false;
    }

    int64_t weight_of(const Term* pattern, Term* const* values) const {
        if (pattern->is_ground()) return pattern->weight;
        if (pattern->is_variable()) return values[pattern->number()]->weight;
        int64_t weight = terms.symbols[pattern->head].weight;
        for (const Term* argument : *pattern) weight += weight_of(argument, values);
        return weight;
    }

    // 0 if they are equal, and below 0 if s is surely not greater.
    int kbo_precheck(const Term* s, const Term* pattern, Term* const* values) {
        if (pattern->is_variable() || pattern->is_ground()) {
            const Term* t = pattern->is_ground() ? pattern : values[pattern->number()];
            return s == t ? 0 : kbo_greater(s, t) ? 1 : -1;
        }
        if (s->is_variable()) return -1;
        if (int64_t weight = weight_of(pattern, values); weight != s->weight)
            return s->weight > weight ? 1 : -1;
        if (s->head != pattern->head) return rank(s) > rank(pattern) ? 1 : -1;
        for (int i = 0; i < s->arity; i++)
            if (int sign = kbo_precheck(s->arguments[i], pattern->arguments[i], values)) return sign;
        return 0;
    }
};

}  // namespace superposition
