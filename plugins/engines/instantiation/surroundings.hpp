// More facts of an instance: where the terms that it touches stand in the search, and where they come from.
//
// Its *anchor* is the largest of its subterms that the search has already, which is most often its trigger.
#pragma once

#include "../../memo.hpp"
#include "candidates.hpp"

namespace instantiation {

class Surroundings : View {
  public:
    Surroundings(Candidates& candidates, const Solver& solver, const std::vector<Pattern>& patterns)
        : View(candidates), solver(solver), patterns(patterns), candidates(candidates) {}

    // Once the conjecture's terms are known.
    void begin(const std::vector<bool>& conjectures) {
        of_goal.resize(terms.symbols.size());
        for (size_t number = 0; number < patterns.size(); number++)
            for (const Node& node : patterns[number].nodes)
                if (conjectures[number] && node.symbol != NONE) of_goal[node.symbol] = true;
        for (const Pattern& pattern : patterns) {
            auto is_shared = [&](const Node& node) { return node.symbol != NONE && of_goal[node.symbol]; };
            int shared = std::count_if(pattern.nodes.begin(), pattern.nodes.end(), is_shared);
            int all = pattern.nodes.size() - pattern.variables();
            relevances.push_back(WHOLE * shared / std::max(all, 1));
        }
        note_terms(NONE, WHOLE);
    }

    // The terms that are new are those of this instance.
    void note_added(const Candidate& candidate) {
        const Id* bound = candidates.terms_of(candidate);
        int variables = patterns[candidate.pattern].variables();
        for (int i = 0; i < variables; i++) origins[bound[i]].bound++;
        uint64_t key = key_of(bound, variables);
        const int* earlier = bindings.find(key);
        bindings.put(key, earlier ? *earlier + 1 : 1);
        if (candidate.anchor != NONE) origins[candidate.anchor].anchored++;
        note_terms(candidate.pattern,
                   (candidate.facts[ANCHOR_RELEVANCE] + relevances[candidate.pattern]) / 2);
    }

    // Under each new assignment.
    void survey() {
        note_terms(NONE, 0);
        std::vector<uint8_t> marks(terms.count());
        solver.each_justification([&](Id literal) { marks[atom_of(literal)] |= JUSTIFIES; });
        for (Id literal : solver.trail) {
            Id atom = atom_of(literal);
            marks[atom] |= HAS_VALUE | (solver.was_in_conflict(atom) ? IN_CONFLICT : 0);
            if (!is_positive(literal))
                marks[atom] |= terms.is_equation(atom) ? IN_DISEQUATION : IN_FALSE_ATOM;
        }
        classes.assign(terms.count(), {});
        for (Id term = terms.count(); term-- > FALSE_TERM + 1;) {
            Class& own = classes[graph.find(term)];
            own.marks |= marks[term] | (term < candidates.goal_terms ? IN_GOAL : 0);
            own.oldest = term;
            own.size++;
            own.anchored += origins[term].anchored;
            for (Id argument : terms.arguments(term)) marks[argument] |= marks[term];
            if (terms.is_equation(term) && graph.find(term) == FALSE_TERM)
                for (Id side : terms.arguments(term)) classes[graph.find(side)].marks |= APART;
        }
    }

    void describe(Candidate& candidate) {
        const Pattern& pattern = patterns[candidate.pattern];
        const Id* bound = candidates.terms_of(candidate);
        int facts[FACTS] = {};
        values.resize(pattern.nodes.size());
        for (int i = 0; i < pattern.variables(); i++) values[i] = graph.find(bound[i]);
        candidates.evaluate(pattern, pattern.variables(), pattern.nodes.size(), values.data());
        describe_binding(pattern, bound, facts);
        describe_literals(pattern, facts);
        candidate.anchor = describe_terms(pattern, facts);
        if (candidate.anchor != NONE) describe_anchor(candidate, facts);
        for (int fact = SURROUNDINGS; fact < FACTS; fact++)
            candidate.facts[fact] = std::min(facts[fact], 255);
    }

  private:
    static constexpr int WHOLE = 16;  // of a share

    // Of a class: what one of its terms is, or stands in.
    enum Mark {
        JUSTIFIES = 1,
        HAS_VALUE = 2,
        IN_CONFLICT = 4,
        IN_DISEQUATION = 8,
        IN_FALSE_ATOM = 16,
        IN_GOAL = 32,
        APART = 64
    };

    struct Class {
        int marks = 0, size = 0, anchored = 0;
        Id oldest = NONE;

        int grade(Mark low, Mark middle, Mark high) const {
            return marks & high ? 3 : marks & middle ? 2 : bool(marks & low);
        }
    };

    struct Origin {
        Id maker;                     // the clause of the instance that made the term
        int relevance;                // of the clauses that led to it, the latest counting most
        int foreign, from_goal;       // its symbols that the conjecture lacks, and those within its terms
        int bound = 0, anchored = 0;  // instances
    };

    const Solver& solver;
    const std::vector<Pattern>& patterns;
    Candidates& candidates;
    std::vector<bool> of_goal;    // by symbol
    std::vector<int> relevances;  // by clause: the share of its nodes whose symbol the conjecture has
    std::vector<Origin> origins;  // by term
    std::vector<Class> classes;   // by root
    std::vector<Id> values, arguments;
    std::vector<int> sizes;
    Memo<int, 16> bindings;  // how many instances, of any clause, have had these terms

    bool is_foreign(Id symbol) const { return size_t(symbol) >= of_goal.size() || !of_goal[symbol]; }

    static uint64_t key_of(const Id* bound, int count) {
        uint64_t key = 0;
        for (int i = 0; i < count; i++) key += mix32(7, bound[i]) * 0x9e3779b97f4a7c15;
        return key;
    }

    void note_terms(Id maker, int relevance) {
        for (Id term = origins.size(); term < terms.count(); term++) {
            Origin own{maker, relevance, is_foreign(terms[term].symbol), 0};
            for (Id argument : terms.arguments(term)) {
                own.foreign = std::min(own.foreign + origins[argument].foreign, Terms::LARGEST_SIZE);
                own.from_goal = std::min(own.from_goal + origins[argument].from_goal, Terms::LARGEST_SIZE);
            }
            if (term < candidates.goal_terms) own.from_goal = terms[term].size;
            origins.push_back(own);
        }
    }

    void describe_binding(const Pattern& pattern, const Id* bound, int* facts) const {
        int64_t size = 1, foreign = 0, from_goal = 0;
        int least = INT32_MAX;
        for (int i = 0; i < pattern.variables(); i++) {
            const Origin& origin = origins[bound[i]];
            size += terms[bound[i]].size;
            foreign += origin.foreign;
            from_goal += origin.from_goal;
            least = std::min(least, origin.bound);
            facts[BOUND_OUTSIDE_GOAL] += !(classes[values[i]].marks & IN_GOAL);
            facts[BOUND_IDLE] += !(classes[values[i]].marks & JUSTIFIES);
        }
        facts[BOUND_FOREIGN] = coarse(foreign);
        facts[BOUND_GOAL_SHARE] = WHOLE * (from_goal + 1) / size;
        facts[LEAST_BOUND] = coarse(least);
        const int* earlier = bindings.find(key_of(bound, pattern.variables()));
        facts[SAME_BINDING] = earlier ? *earlier : 0;
    }

    void describe_literals(const Pattern& pattern, int* facts) {
        sizes.resize(pattern.nodes.size());
        for (size_t at = 0; at < pattern.nodes.size(); at++) {
            bool known = values[at] != NONE && index.smallest[values[at]] != NONE;
            sizes[at] = known ? terms[index.smallest[values[at]]].size : 1;
            for (Id argument : pattern.nodes[at].arguments)
                if (!known) sizes[at] = std::min(sizes[at] + sizes[argument], Terms::LARGEST_SIZE);
        }
        for (auto [atom, positive, end] : pattern.literals) {
            if (values[atom] == TRUE_TERM || values[atom] == FALSE_TERM) continue;
            facts[OPEN_KNOWN] += values[atom] != NONE;
            if (!terms.symbols[pattern.nodes[atom].symbol].equality) continue;
            Id left = pattern.nodes[atom].arguments[0], right = pattern.nodes[atom].arguments[1];
            if (values[left] == NONE) std::swap(left, right);
            if (values[left] == NONE) continue;
            for (Id side : {left, right})
                facts[SIDES_APART] += values[side] != NONE && classes[values[side]].marks & APART;
            facts[values[right] == NONE ? EXTENDS : positive ? JOINS : PARTS]++;
            if (values[right] == NONE) facts[GROWTH] = 6 * sizes[right] / sizes[left] + 1;
        }
    }

    // Gives the anchor.
    Id describe_terms(const Pattern& pattern, int* facts) {
        Id anchor = NONE;
        int count = 0, known = 0;
        for (size_t at = pattern.variables(); at < pattern.nodes.size(); at++) {
            const Node& node = pattern.nodes[at];
            if (!node.variables || terms.symbols[node.symbol].sort == NONE) continue;
            count++;
            if (values[at] == NONE) {
                facts[NEW_FOREIGN] += is_foreign(node.symbol);
                continue;
            }
            int marks = classes[values[at]].marks;
            known++;
            facts[KNOWN_IN_GOAL] += bool(marks & IN_GOAL);
            facts[KNOWN_IDLE] += !(marks & JUSTIFIES);
            if (marks & IN_GOAL)
                facts[LARGEST_IN_GOAL] = std::max<int>(facts[LARGEST_IN_GOAL], coarse(node.size));
            if (anchor == NONE || node.size > pattern.nodes[anchor].size) anchor = at;
        }
        facts[KNOWN_SHARE] = WHOLE * known / std::max(count, 1);
        if (anchor == NONE) return NONE;
        const Node& node = pattern.nodes[anchor];
        facts[ANCHOR_PATTERN] = coarse(node.size);
        arguments.clear();
        for (Id argument : node.arguments) arguments.push_back(values[argument]);
        return graph.lookup(node.symbol, arguments.data());
    }

    void describe_anchor(const Candidate& candidate, int* facts) const {
        const Origin& origin = origins[candidate.anchor];
        const Class& own = classes[graph.find(candidate.anchor)];
        const Term& term = terms[candidate.anchor];
        facts[ANCHOR_SIZE] = coarse(term.size);
        facts[ANCHOR_GENERATION] = term.generation;
        facts[ANCHOR_AGE] = coarse(terms.count()) - coarse(candidate.anchor);
        facts[ANCHOR_FOREIGN] = coarse(origin.foreign);
        facts[ANCHOR_GOAL_SHARE] = WHOLE * int64_t(origin.from_goal) / term.size;
        facts[ANCHOR_RELEVANCE] = origin.relevance;
        facts[ANCHORED] = coarse(origin.anchored);
        facts[CLASS_SIZE] = coarse(own.size);
        facts[CLASS_ANCHORED] = coarse(own.anchored);
        facts[CLASS_GENERATION] = terms[own.oldest].generation;
        facts[CLASS_IN_GOAL] = bool(own.marks & IN_GOAL);
        facts[CLASS_IN_USE] = own.grade(HAS_VALUE, JUSTIFIES, IN_CONFLICT);
        facts[CLASS_DENIED] = own.grade(IN_FALSE_ATOM, IN_DISEQUATION, APART);
        if (origin.maker == NONE) return;
        facts[MAKER_GAP] = 1 + coarse(std::abs(origin.maker - candidate.pattern));
        facts[MAKER_FIRED] = coarse(patterns[origin.maker].fired);
    }
};

}  // namespace instantiation
