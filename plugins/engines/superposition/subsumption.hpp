// Subsumption and subsumption resolution. C subsumes D if an instance of C is a part of D. If that holds but
// for the sign of one literal of D, that literal can go.
//
// The index has a feature vector of bits for each clause: one for each path from a literal's top to a symbol.
// An instance has all the paths of its pattern, so most pairs are ruled out by a test of bits.
#pragma once

#include "unification.hpp"

namespace superposition {

constexpr int SUBSUMED = -1, UNRELATED = -2;  // any other outcome is the place of a literal that can go

class Subsumer {
  public:
    Matcher matcher;  // after a success, it has the instance

    int compare(const Literals& pattern, const Literals& clause, bool subsumes, bool resolves) {
        injective = true;
        if (pattern.size() > clause.size() || !gather(pattern, clause, resolves, -1)) return UNRELATED;
        if (subsumes && !needs_cut && search(false)) return SUBSUMED;
        return offers_cut && search(true) && cut >= 0 ? cut : UNRELATED;
    }

    // Whether an instance of the clause is a part of it that lacks this literal.
    bool condenses(const Literals& clause, int without) {
        injective = false;
        return gather(clause, clause, false, without) && search(false);
    }

  private:
    static constexpr int MOST_WORK = 3000;

    struct Option {
        int16_t target;
        bool turned, opposite;
    };

    struct Choice {
        const Literal* literal;
        int first, last;  // of its options
    };

    const Literals* targets = nullptr;
    std::vector<Option> options;
    std::vector<Choice> choices;
    std::vector<uint16_t> uses;
    bool injective = true, needs_cut = false, offers_cut = false, cutting = false;
    int cut = -1, work = 0;

    // What each literal matches on its own.
    bool gather(const Literals& pattern, const Literals& clause, bool resolves, int without) {
        matcher.undo(0);
        options.clear();
        choices.clear();
        targets = &clause;
        needs_cut = false;
        offers_cut = false;
        for (size_t count = 0; count < pattern.size(); count++) {
            const Literal& literal = pattern[(count + std::max(without, 0)) % pattern.size()];
            int first = options.size();
            bool plain = false;
            for (int at = 0; at < int(clause.size()); at++) {
                const Literal& target = clause[at];
                bool opposite = target.positive != literal.positive;
                if (target.sort != literal.sort || (opposite && !resolves) || at == without) continue;
                for (int turned = 0; turned <= literal.is_equation(); turned++) {
                    if (matcher.match(literal, target, turned)) {
                        options.push_back({int16_t(at), bool(turned), opposite});
                        (opposite ? offers_cut : plain) = true;
                    }
                    matcher.undo(0);
                }
            }
            if (first == int(options.size())) return false;
            needs_cut |= !plain;
            choices.push_back({&literal, first, int(options.size())});
        }
        for (size_t i = 1; i < choices.size(); i++)  // the fewest options first
            for (size_t j = i;
                 j && choices[j].last - choices[j].first < choices[j - 1].last - choices[j - 1].first; j--)
                std::swap(choices[j], choices[j - 1]);
        return true;
    }

    bool search(bool with_cut) {
        matcher.undo(0);
        uses.assign(targets->size(), 0);
        cutting = with_cut;
        cut = -1;
        work = MOST_WORK;
        return extend(0);
    }

    bool extend(size_t done) {
        if (done == choices.size()) return !cutting || cut >= 0;
        const Choice& choice = choices[done];
        int mark = matcher.mark(), earlier = cut;
        for (int at = choice.first; at < choice.last && --work > 0; at++) {
            auto [target, turned, opposite] = options[at];
            bool free = opposite ? cutting && (cut == target || (cut < 0 && !uses[target]))
                                 : cut != target && !(injective && uses[target]);
            if (!free) continue;
            if (matcher.match(*choice.literal, (*targets)[target], turned)) {
                uses[target]++;
                cut = opposite ? target : cut;
                if (extend(done + 1)) return true;
                uses[target]--;
                cut = earlier;
            }
            matcher.undo(mark);
        }
        return false;
    }
};

struct FeatureVector {
    static constexpr int WORDS = 6, DEEPEST = 5;

    uint64_t paths[WORDS] = {};
    uint64_t signs = 0;  // two bits for a predicate, one for each sign
    int32_t literals, size;

    explicit FeatureVector(const Literals& clause) : literals(clause.size()), size(size_of(clause)) {
        for (const Literal& literal : clause) {
            uint64_t top = mix64(7, literal.is_equation() ? ~literal.sort : literal.sides[0]->head);
            signs |= uint64_t(1) << (2 * (top >> 59) + literal.positive);
            paths[0] |= uint64_t(1) << (top >> 20 & 63);
            for (int side = 0; side <= literal.is_equation(); side++) add(literal.sides[side], top, 0);
        }
    }

    // Whether it may subsume the other, if signs do not count.
    bool may_cover(const FeatureVector& other) const {
        uint64_t missing = 0;
        for (int i = 1; i < WORDS; i++) missing |= paths[i] & ~other.paths[i];
        return !missing && literals <= other.literals && size <= other.size;
    }

    // One predicate at most may have only the other sign there.
    int wrong_signs(const FeatureVector& other) const {
        uint64_t wrong = signs & ~other.signs;
        return !wrong ? 0 : wrong & (wrong - 1) ? 2 : 1;
    }

  private:
    void add(const Term* term, uint64_t path, int depth) {
        if (term->is_variable()) return;
        paths[0] |= uint64_t(1) << (mix64(7, term->head) >> 20 & 63);
        path = mix64(path, term->head);
        if (depth <= DEEPEST) paths[1 + (path >> 40) % (WORDS - 1)] |= uint64_t(1) << (path >> 20 & 63);
        for (int i = 0; i < term->arity; i++) add(term->arguments[i], path + i, depth + 1);
    }
};

class SubsumptionIndex {
  public:
    void insert(Clause* clause) {
        entries.push_back({FeatureVector(clause->literals), clause});
        symbols.push_back(entries.back().features.paths[0]);
    }

    void note_removal() {
        if (4 * ++removed < entries.size()) return;
        auto inactive = [](const Entry& one) { return !one.clause->active; };
        entries.erase(std::remove_if(entries.begin(), entries.end(), inactive), entries.end());
        symbols.clear();
        for (const Entry& entry : entries) symbols.push_back(entry.features.paths[0]);
        removed = 0;
    }

    // Visits the clauses that may subsume these literals, or resolve one away, until one is accepted.
    template <class Accept>
    bool more_general(const Literals& literals, Accept accept) const {
        FeatureVector own(literals);
        for (size_t at = 0, count = symbols.size(); at < count; at++)
            if (!(symbols[at] & ~own.paths[0]) &&
                visit(entries[at].features, own, entries[at].clause, accept))
                return true;
        return false;
    }

    template <class Accept>
    void more_special(const Literals& literals, Accept accept) const {
        FeatureVector own(literals);
        for (size_t at = 0, count = symbols.size(); at < count; at++)
            if (!(own.paths[0] & ~symbols[at])) visit(own, entries[at].features, entries[at].clause, accept);
    }

  private:
    struct Entry {
        FeatureVector features;
        Clause* clause;
    };

    std::vector<Entry> entries;
    std::vector<uint64_t> symbols;  // the first word of each, for a quick scan
    size_t removed = 0;

    template <class Accept>
    static bool visit(const FeatureVector& general, const FeatureVector& special, Clause* clause,
                      Accept& accept) {
        int wrong = general.wrong_signs(special);
        return wrong < 2 && general.may_cover(special) && clause->active && accept(clause, !wrong);
    }
};

}  // namespace superposition
