// Arrays, by lemmas on demand. De Moura and Bjorner, Generalized, Efficient Array Decision Procedures.
//
// What is read from one side of a store must be read from the other too, unless it is the stored index.
// Arrays that must differ get an index at which they do.
#pragma once

#include "theory.hpp"

namespace instantiation {

class Arrays : public Theory {
  public:
    using Theory::Theory;

    void complete(bool thorough) override {
        std::vector<Id> stores, constants;
        reads.clear();
        ground.each_relevant([&](Id term) {
            Operation operation = terms.head(term).operation;
            if (operation == SELECT)
                reads[graph.find(array(term))].try_emplace(graph.find(index(term)), term);
            if (operation == STORE) stores.push_back(term);
            if (operation == CONSTANT_ARRAY) constants.push_back(term);
            if (terms.is_equation(term) && graph.find(term) == FALSE_TERM &&
                ground.family(array(term)) == ARRAYS)
                extensionality(ground.argument(term, 0), ground.argument(term, 1));
        });
        for (Id store : stores) {
            read_through(store, store, array(store));
            read_through(store, array(store), store);
        }
        for (Id constant : constants)
            for (auto [place, read] : reads[graph.find(constant)]) read_constant(constant, index(read));
        if (!thorough || ground.has_requests()) return;
        for (Id constant : constants) read_everywhere(constant, constants.size() > 1 ? stores.size() + 1 : 0);
        tell_arguments_apart();
    }

  private:
    std::map<Id, std::map<Id, Id>> reads;  // by the classes of the array and the index

    Id array(Id term) const { return ground.argument(term, 0); }
    Id index(Id term) const { return ground.argument(term, 1); }
    void extensionality(Id a, Id b) { ground.request(EXTENSIONALITY, terms.sort(a), {a, b}); }
    void read_constant(Id term, Id place) {
        ground.request(READ, terms[term].symbol, {ground.argument(term, 0), place});
    }

    // Read over write.
    void read_through(Id store, Id from, Id to) {
        const std::map<Id, Id>& own = reads[graph.find(from)];
        const std::map<Id, Id>& other = reads[graph.find(to)];
        ground.watch.tick(own.size());
        for (auto [place, read] : own) {
            auto twin = other.find(place);
            if (place == graph.find(index(store)) ||
                (twin != other.end() && graph.find(twin->second) == graph.find(read)))
                continue;
            ground.request(READ, terms[store].symbol,
                           {array(store), index(store), ground.argument(store, 2), index(read)});
        }
    }

    // An index sort may have no elements but those of the terms. Of so many numbers, one is not stored to.
    void read_everywhere(Id constant, size_t numbers) {
        int sort = ground.sorts[terms.sort(constant)].index;
        if (ground.sorts[sort].is_numeric()) {
            for (size_t number = 0; number < numbers; number++)
                read_constant(constant, ground.numeral(number, sort));
            return;
        }
        std::set<Id> seen;
        ground.each_relevant([&](Id term) {
            if (terms.sort(term) == sort && seen.insert(graph.find(term)).second)
                read_constant(constant, term);
        });
    }

    // A function may tell two classes of arrays apart only if they differ somewhere.
    void tell_arguments_apart() {
        std::map<std::pair<Id, size_t>, std::map<Id, Id>> places;
        ground.each_relevant([&](Id term) {
            Operation operation = terms.head(term).operation;
            if (terms.is_equation(term) || operation == AUXILIARY || operation == CONSTANT_ARRAY) return;
            bool accesses = operation == SELECT || operation == STORE;
            for (int i = accesses; i < (accesses ? 2 : terms[term].arity); i++)
                if (Id one = ground.argument(term, i); ground.family(one) == ARRAYS)
                    places[{accesses ? NONE : terms[term].symbol, accesses ? terms.sort(one) : i}]
                        .try_emplace(graph.find(one), one);
        });
        for (const auto& [place, classes] : places) {
            ground.watch.tick(classes.size() * classes.size());
            for (auto [root, a] : classes)
                for (auto [other, b] : classes)
                    if (a < b) extensionality(a, b);
        }
    }
};

}  // namespace instantiation
