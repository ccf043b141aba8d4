// Datatypes. Their definitions do the most; this decides which constructor makes a term, where that matters.
// Reynolds and Blanchette, A Decision Procedure for (Co)datatypes in SMT Solvers.
//
// A recursive datatype has values to spare, so a term that nothing looks into can have one of its own.
#pragma once

#include "theory.hpp"

namespace instantiation {

class Datatypes : public Theory {
  public:
    using Theory::Theory;

    void complete(bool) override {
        std::set<Id> settled;  // classes
        ground.each_relevant([&](Id term) {
            if (terms.head(term).operation == CONSTRUCTOR) settled.insert(graph.find(term));
        });
        ground.each_relevant([&](Id term) {
            if (ground.family(term) == DATATYPE) split(term, settled);
            if (terms.head(term).operation == INSPECTION) split(ground.argument(term, 0), settled);
        });
    }

  private:
    void split(Id term, std::set<Id>& settled) {
        if (settled.insert(graph.find(term)).second) ground.request(CASES, terms.sort(term), {term});
    }
};

}  // namespace instantiation
