// Answers questions about the terms, orders and indices of superposition, for test_indices.py.
//
// Input: the symbols, each with arity, weight and rank; then clauses as in Loop::add_input, each after its
// length. For each pair it prints what the orders say of their first terms, and which queries find the pair.
#include <iostream>
#include <set>

#include "loop.hpp"

using namespace superposition;

int main() {
    auto loop = std::make_unique<Loop>();
    Terms& terms = loop->terms;
    int symbols, count;
    std::cin >> symbols;
    for (Symbol symbol;
         symbols-- > 0 && std::cin >> symbol.arity >> symbol.sort >> symbol.weight >> symbol.rank;)
        terms.symbols.push_back(symbol);
    std::cin >> count;
    for (size_t length; count-- > 0 && std::cin >> length;) {
        std::vector<int> cells(length);
        for (int& cell : cells) std::cin >> cell;
        loop->add_input(cells, loop->inputs.size(), 0, false)->active = true;
    }
    auto first = [](const Clause* clause) { return clause->literals[0].sides[0]; };
    auto tree = std::make_unique<DiscriminationTree<Clause*>>();
    FingerprintIndex prints;
    SubsumptionIndex signatures;
    Unifier unifier(terms);
    Matcher matcher;
    Subsumer subsumer;
    for (Clause* clause : loop->inputs) {
        unifier.clear();
        Term* key = unifier.apply(first(clause), 0);
        tree->insert(key, nullptr, nullptr, 1), tree->insert(key, nullptr, clause, 1),
            tree->remove(key, nullptr, nullptr);
        prints.insert(first(clause), 1, {clause, 0, 0});
        signatures.insert(clause);
    }
    for (Clause* query : loop->inputs) {
        std::set<Clause*> general, unifiable, special, subsuming, subsumed;
        auto gather = [](std::set<Clause*>& into, auto accept) {
            return [&into, accept](Term* term, const Occurrences& places) {
                for (const Occurrence& place : places)
                    if (accept(term)) into.insert(place.clause);
                return true;
            };
        };
        tree->find(first(query), nullptr, 0, [&](Clause* clause) { return general.insert(clause), false; });
        prints.unifiable(first(query), 1, terms, gather(unifiable, [&](Term* term) {
                             return unifier.clear(), unifier.unify(term, 0, first(query), 1);
                         }));
        if (!first(query)->is_variable())
            prints.instances(first(query), gather(special, [&](Term* term) {
                                 return matcher.matches(first(query), term);
                             }));
        signatures.more_general(query->literals,
                                [&](Clause* clause, bool) { return subsuming.insert(clause), false; });
        signatures.more_special(query->literals,
                                [&](Clause* clause, bool) { return subsumed.insert(clause), false; });
        for (Clause* other : loop->inputs) {
            for (bool lpo : {false, true}) {
                loop->settings.lpo = lpo;
                std::cout << loop->ordering.greater(first(query), first(other)) << ' ';
                std::cout << loop->ordering.greater(query->literals[0], other->literals[0]) << ' ';
            }
            std::cout << general.count(other) << ' ' << unifiable.count(other) << ' ' << special.count(other)
                      << ' ';
            std::cout << (subsuming.count(other)
                              ? subsumer.compare(other->literals, query->literals, true, true)
                              : UNRELATED)
                      << ' ';
            std::cout << (subsumed.count(other)
                              ? subsumer.compare(query->literals, other->literals, true, true)
                              : UNRELATED)
                      << '\n';
        }
    }
}
