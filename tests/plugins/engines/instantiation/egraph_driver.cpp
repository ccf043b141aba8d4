// Runs the E-graph on commands from standard input, for test_egraph.py.
#include <iostream>

#include "egraph.hpp"

using namespace instantiation;

// A session begins with its terms. Each number after those is a literal to assume, or ~n to keep n of them.
int main() {
    for (int count, steps; std::cin >> count >> steps;) {
        Terms terms;
        terms.symbols.insert(terms.symbols.end(),
                             {{2, NONE, true}, {1, NONE, false}, {1, 0, false}, {2, 0, false}});
        terms.symbols.resize(10, {0, 0, false});
        for (Id symbol, arguments[2]; count-- && std::cin >> symbol;) {
            for (int i = 0; i < terms.symbols[symbol].arity; i++) std::cin >> arguments[i];
            terms.make(symbol, arguments, 0);
        }
        EGraph graph(terms);
        graph.grow();
        graph.close();
        std::vector<size_t> marks;
        for (Id step; steps-- && std::cin >> step; std::cout << std::endl) {
            std::vector<Id> clause;
            if (step >= 0) {
                marks.push_back(graph.mark());
                graph.assume(step);
            } else if (size_t(~step) < marks.size()) {
                graph.undo(marks[~step]);
                marks.resize(~step);
            }
            if (graph.close()) {
                for (Id term = 0; term < terms.count(); term++) std::cout << graph.find(term) << " ";
                continue;
            }
            graph.explain(TRUE_TERM, FALSE_TERM, clause);
            std::cout << "conflict ";
            for (Id literal : clause) std::cout << (literal ^ 1) << " ";
            graph.undo(marks.back());
            marks.pop_back();
        }
    }
}
