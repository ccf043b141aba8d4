// The E-graph: congruence closure that backtracks, and says why two terms are equal.
// Nieuwenhuis and Oliveras, Proof-Producing Congruence Closure.
//
// A true atom is in the class of TRUE_TERM, and a false one in that of FALSE_TERM.
#pragma once

#include "terms.hpp"

namespace instantiation {

// A literal is twice its atom, plus 1 if it is negative.
inline Id literal_of(Id atom, bool positive) { return 2 * atom + !positive; }
inline Id atom_of(Id literal) { return literal >> 1; }
inline bool is_positive(Id literal) { return !(literal & 1); }

class EGraph {
  public:
    // Its reason is the literal that says so, or else negative.
    struct Equation {
        Id a, b, reason;
    };

    std::vector<Id> implied;        // literals that have become true, for the caller to take
    std::vector<Equation> equated;  // the same for terms that have joined one class, if `reports_equations`
    bool reports_equations = false;

    explicit EGraph(const Terms& terms) : terms(terms) {}

    Id find(Id term) const { return roots[term]; }
    size_t mark() const { return merges.size(); }

    // A term that applies the symbol to these classes. An equation's sides may be in either order.
    Id lookup(Id symbol, const Id* classes) const { return lookup(symbol, classes, hash(symbol, classes)); }

    Id congruent(Id term) {
        const Id* classes = classes_of(term);
        return lookup(terms[term].symbol, classes);
    }

    // Gives each new term a class. Until `grow`, it is congruent to no other.
    void make_classes() {
        for (Id term = nodes.size(); term < terms.count(); term++) {
            nodes.push_back({term});
            roots.push_back(term);
        }
    }

    // Takes in the terms that are new. No merge before this can be undone.
    void grow() {
        make_classes();
        while (hashed < terms.count()) {
            Id term = hashed++;
            if (!rehash(term)) continue;
            for (Id argument : terms.arguments(term)) nodes[find(argument)].parents.push_back(term);
        }
    }

    void assume(Id literal) {
        Id atom = atom_of(literal);
        pending.push_back({atom, is_positive(literal) ? TRUE_TERM : FALSE_TERM, literal});
        if (is_positive(literal) && terms.is_equation(atom))
            pending.push_back({terms.arguments(atom)[0], terms.arguments(atom)[1], literal});
    }

    // False if true and false become equal.
    bool close() {
        bool consistent = true;
        for (size_t i = 0; i < pending.size() && consistent; i++) consistent = merge(pending[i]);
        pending.clear();
        return consistent;
    }

    void undo(size_t mark) {
        assert(mark <= merges.size());
        for (; merges.size() > mark; merges.pop_back()) {
            const Merge& last = merges.back();
            assert(nodes[last.a].edge == last.b || nodes[last.b].edge == last.a);
            nodes[nodes[last.a].edge == last.b ? last.a : last.b].edge = NONE;
            if (last.small == NONE) continue;
            table.shrink(last.entries);
            nodes[last.large].parents.resize(last.parents);
            nodes[last.large].size -= nodes[last.small].size;
            std::swap(nodes[last.small].next, nodes[last.large].next);
            relabel(last.small, last.small);
        }
        implied.clear();
        equated.clear();
    }

    // Appends the complements of the assumed literals that make two terms equal.
    void explain(Id a, Id b, std::vector<Id>& clause) {
        uint64_t explanation = ++stamp;
        std::vector<std::pair<Id, Id>> todo = {{a, b}};
        while (!todo.empty()) {
            auto [left, right] = todo.back();
            todo.pop_back();
            Id meeting = common_ancestor(left, right);
            for (Id term : {left, right}) {
                for (; term != meeting; term = nodes[term].edge) {
                    if (nodes[term].explained == explanation) continue;
                    nodes[term].explained = explanation;
                    explain_edge(term, todo, clause);
                }
            }
        }
    }

  private:
    // The reason for an edge is a literal, or one of these.
    enum : Id { CONGRUENT = -1, CROSSED = -2, EQUAL_SIDES = -3 };

    struct Node {
        Id next;  // in its class, which is a ring
        int size = 1;
        Id edge = NONE, reason = 0;  // towards its root in the proof forest
        uint64_t passed = 0, explained = 0;
        std::vector<Id> parents = {};
    };
    struct Merge {
        Id a, b, small, large;
        size_t entries, parents;
    };

    const Terms& terms;
    std::vector<Id> roots, scratch;
    std::vector<Node> nodes;
    std::vector<Equation> pending;
    std::vector<Merge> merges;
    Table table;  // by the classes of the arguments; an entry that a merge outdates is just never found
    uint64_t stamp = 0;
    Id hashed = 0;

    uint32_t hash(Id symbol, const Id* classes) const {
        const Symbol& head = terms.symbols[symbol];
        uint32_t value = mix32(1, symbol);
        if (head.equality)
            return mix32(mix32(value, std::min(classes[0], classes[1])), std::max(classes[0], classes[1]));
        for (int i = 0; i < head.arity; i++) value = mix32(value, classes[i]);
        return value;
    }

    Id lookup(Id symbol, const Id* classes, uint32_t key) const {
        return table.find(key, [&](Id term) {
            if (terms[term].symbol != symbol) return false;
            Range arguments = terms.arguments(term);
            if (applies_to(arguments, classes)) return true;
            return terms.is_equation(term) && find(arguments[0]) == classes[1] &&
                   find(arguments[1]) == classes[0];
        });
    }

    bool applies_to(Range arguments, const Id* classes) const {
        for (Id argument : arguments)
            if (find(argument) != *classes++) return false;
        return true;
    }

    const Id* classes_of(Id term) {
        scratch.clear();
        for (Id argument : terms.arguments(term)) scratch.push_back(find(argument));
        return scratch.data();
    }

    // Whether the term is the first with these arguments. If not, it is to join the first.
    bool rehash(Id term) {
        const Id* classes = classes_of(term);
        if (terms.is_equation(term) && classes[0] == classes[1])
            pending.push_back({term, TRUE_TERM, EQUAL_SIDES});
        uint32_t key = hash(terms[term].symbol, classes);
        Id twin = lookup(terms[term].symbol, classes, key);
        if (twin == NONE) table.insert(key, term);
        if (twin == NONE || twin == term) return twin == NONE;
        pending.push_back({term, twin, applies_to(terms.arguments(twin), classes) ? CONGRUENT : CROSSED});
        return false;
    }

    bool merge(Equation equation) {
        auto [a, b, reason] = equation;
        if (find(a) == find(b)) return true;
        bool constant = find(b) <= FALSE_TERM;
        if (find(a) <= FALSE_TERM || (!constant && nodes[find(a)].size > nodes[find(b)].size))
            std::swap(a, b);
        Id small = find(a), large = find(b);
        assert(terms.sort(a) == terms.sort(b));
        assert(large <= FALSE_TERM || small > FALSE_TERM);  // a truth value stays its class's root
        make_tree_root(a);
        nodes[a].edge = b;
        nodes[a].reason = reason;
        if (small <= FALSE_TERM) {
            merges.push_back({a, b, NONE, NONE, 0, 0});
            return false;
        }
        merges.push_back({a, b, small, large, table.size(), nodes[large].parents.size()});
        if (reports_equations && terms.sort(a) != NONE) equated.push_back(equation);
        relabel(small, large);
        std::swap(nodes[small].next, nodes[large].next);
        nodes[large].size += nodes[small].size;
        for (Id parent : nodes[small].parents)
            if (rehash(parent)) nodes[large].parents.push_back(parent);
        return true;
    }

    void relabel(Id ring, Id root) {
        Id term = ring;
        do {
            roots[term] = root;
            if (root <= FALSE_TERM) implied.push_back(literal_of(term, root == TRUE_TERM));
            term = nodes[term].next;
        } while (term != ring);
    }

    void make_tree_root(Id term) {
        Id edge = NONE, reason = 0;
        while (term != NONE) {
            std::swap(nodes[term].edge, edge);
            std::swap(nodes[term].reason, reason);
            std::swap(term, edge);
        }
    }

    Id common_ancestor(Id a, Id b) {
        uint64_t walk = ++stamp;
        for (; a != NONE; a = nodes[a].edge) nodes[a].passed = walk;
        for (; nodes[b].passed != walk; b = nodes[b].edge) assert(nodes[b].edge != NONE);  // they are equal
        return b;
    }

    void explain_edge(Id term, std::vector<std::pair<Id, Id>>& todo, std::vector<Id>& clause) const {
        Id other = nodes[term].edge, reason = nodes[term].reason;
        if (reason >= 0) return clause.push_back(reason ^ 1);
        Range own = terms.arguments(std::max(term, other)), theirs = terms.arguments(std::min(term, other));
        if (reason == EQUAL_SIDES) return todo.push_back({own[0], own[1]});
        for (size_t i = 0; i < own.size(); i++)
            todo.push_back({own[i], theirs[reason == CROSSED ? 1 - i : i]});
    }
};

}  // namespace instantiation
