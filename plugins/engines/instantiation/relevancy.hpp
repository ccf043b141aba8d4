// Relevancy: only the clauses that the goal's present case leads to must be true, and only their terms can
// trigger an instance. De Moura and Bjorner, Relevancy Propagation.
//
// A group of clauses is *active* once all the anchors of one of its links are relevant. For an instance,
// those are the terms that its trigger matched. So it lapses with its case, but is not lost.
#pragma once

#include "cdcl.hpp"

namespace instantiation {

class Relevancy : public Agenda {
  public:
    std::vector<Id> marked, active;  // the relevant terms, and the active groups
    bool takes_assigned = false;     // every atom of an active clause that has a value is relevant

    Relevancy(const Terms& terms, const Solver& solver) : terms(terms), solver(solver) {}

    bool has(Id term) const { return size_t(term) < relevant.size() && relevant[term]; }

    // Of the solver's instances from `first` on.
    Id add_group(size_t first) {
        groups.push_back({first, solver.instances.size()});
        return groups.size() - 1;
    }

    // At level 0, where what is relevant stays so.
    void link(Id group, const std::vector<Id>& anchors) {
        if (has_all(anchors)) return activate(group);
        waiting.resize(terms.count());
        for (Id anchor : anchors) waiting[anchor].push_back(links.size());
        links.push_back({group, anchors});
    }

    // At level 0, before the solver goes on. The clauses that are true by now need no look again.
    void settle() {
        relevant.resize(terms.count());
        waiting.resize(terms.count());
        std::vector<Id> open;
        for (size_t at = literals.size(); at < queue.size(); at++) {
            Id clause = queue[at];
            if (justify(clause))
                queue[literals.size() - 1] = clause;
            else
                open.push_back(clause);
        }
        std::copy(open.begin(), open.end(), queue.begin() + literals.size());
    }

    Id open_clause() override {
        while (literals.size() < queue.size())
            if (Id clause = queue[literals.size()]; !justify(clause)) return clause;
        return NONE;
    }

    void push() override { levels.push_back({marked.size(), active.size(), queue.size(), literals.size()}); }

    void pop(size_t level) override {
        undo(levels[level]);
        levels.resize(level);
    }

  private:
    struct Group {
        size_t first, end;
        bool is_active = false;
    };
    struct Link {
        Id group;
        std::vector<Id> anchors;
    };
    struct Level {
        size_t marked, active, queue, literals;
    };

    const Terms& terms;
    const Solver& solver;
    std::vector<Group> groups;
    std::vector<Link> links;
    std::vector<Level> levels;
    std::vector<std::vector<Id>> waiting;  // by term, the links that it is an anchor of
    std::vector<Id> queue;                 // the active clauses; each of the first has one of `literals`
    std::vector<bool> relevant;

    bool has_all(const std::vector<Id>& anchors) const {
        return std::all_of(anchors.begin(), anchors.end(), [&](Id one) { return has(one); });
    }

    // False if the clause is not true yet.
    bool justify(Id clause) {
        Id literal = justification(clause);
        if (literal == NONE) return false;
        literals.push_back(literal);
        mark(atom_of(literal));
        for (Id other : solver.literals(clause))
            if (takes_assigned && solver.value(other)) mark(atom_of(other));
        return true;
    }

    // A true literal: one that is relevant already, or else the earliest.
    Id justification(Id clause) const {
        Id best = NONE;
        for (Id literal : solver.literals(clause)) {
            if (solver.value(literal) <= 0) continue;
            if (relevant[atom_of(literal)]) return literal;
            if (best == NONE || solver.position(literal) < solver.position(best)) best = literal;
        }
        return best;
    }

    void mark(Id atom) {
        size_t next = marked.size();
        for (note(atom); next < marked.size(); next++) {
            Id term = marked[next];
            for (Id argument : terms.arguments(term)) note(argument);
            for (Id number : waiting[term])
                if (has_all(links[number].anchors)) activate(links[number].group);
        }
    }

    void note(Id term) {
        if (!relevant[term]) marked.push_back(term);
        relevant[term] = true;
    }

    void activate(Id group) {
        if (std::exchange(groups[group].is_active, true)) return;
        active.push_back(group);
        for (size_t at = groups[group].first; at < groups[group].end; at++)
            queue.push_back(solver.instances[at]);
    }

    void undo(Level to) {
        for (; marked.size() > to.marked; marked.pop_back()) relevant[marked.back()] = false;
        for (; active.size() > to.active; active.pop_back()) groups[active.back()].is_active = false;
        queue.resize(to.queue);
        literals.resize(to.literals);
    }
};

}  // namespace instantiation
