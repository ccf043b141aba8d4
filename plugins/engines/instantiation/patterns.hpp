// A clause with variables, as a graph in which each subterm stands once.
#pragma once

#include <map>

#include "egraph.hpp"

namespace instantiation {

// The first nodes of a clause are its variables. A node comes after its arguments.
struct Node {
    Id symbol = NONE, ground = NONE;  // a variable has neither
    std::vector<Id> arguments = {};
    uint64_t variables = 0;  // as bits; the 64th stands for all later ones
    int size = 1;
};

struct PatternLiteral {
    Id atom;
    bool positive;
    Id end;  // the nodes below this are in this literal or an earlier one
};

enum Source { CONFLICT, UNIT, TRIGGER, ENUMERATION, SOURCES };

// Finds a term for a node, or, if `equated` is set, makes two nodes equal.
struct Step {
    Id node, equated = NONE;
    bool value_known = false, all_known = false;
    std::vector<bool> known = {};  // by argument: it is compared, and not set
    std::vector<Id> anchors = {};  // the arguments that are known before this step
};

struct Query {
    Source source;
    std::vector<std::pair<Id, Id>> presets;  // atoms that must be true or false
    std::vector<Step> steps;
    bool suggested = false;      // by the problem's author
    std::vector<Id> parts = {};  // of a trigger that was given
};

struct Pattern {
    std::vector<int> sorts;  // by variable
    std::vector<Node> nodes;
    std::vector<PatternLiteral> literals;
    std::vector<Query> queries;
    std::vector<std::pair<std::vector<Id>, bool>> triggers;  // nodes that were given, and whether suggested
    bool reserved = false, has_suggestion = false;
    int members = 0;  // a quantifier has only triggers, and stands for so many of the clauses after it
    int fired = 0;
    float effort = 1;  // its share of the work of a round

    int variables() const { return sorts.size(); }

    // `heads` is the atom in prefix order: symbols, and ~variable.
    void add_literal(Terms& terms, bool positive, const std::vector<Id>& heads, int generation) {
        Id atom = add_term(terms, heads, generation);
        literals.push_back({atom, positive, Id(nodes.size())});
    }

    void add_trigger(Terms& terms, const std::vector<std::vector<Id>>& parts, bool suggested,
                     int generation) {
        triggers.push_back({{}, suggested});
        for (const auto& heads : parts) triggers.back().first.push_back(add_term(terms, heads, generation));
        has_suggestion |= suggested;
    }

    void finish() { shared.clear(); }

  private:
    std::map<std::pair<Id, std::vector<Id>>, Id> shared;

    Id add_term(Terms& terms, const std::vector<Id>& heads, int generation) {
        for (int i = nodes.size(); i < variables(); i++)
            nodes.push_back({NONE, NONE, {}, uint64_t(1) << std::min(i, 63)});
        std::vector<Id> stack;
        for (auto head = heads.rbegin(); head != heads.rend(); ++head) {
            if (*head < 0) {
                stack.push_back(~*head);
                continue;
            }
            Node node{*head};
            node.arguments.assign(stack.rbegin(), stack.rbegin() + terms.symbols[*head].arity);
            stack.resize(stack.size() - node.arguments.size());
            auto [place, fresh] = shared.try_emplace({*head, node.arguments}, nodes.size());
            stack.push_back(place->second);
            if (fresh) add_node(terms, node, generation);
        }
        return stack[0];
    }

    void add_node(Terms& terms, Node& node, int generation) {
        std::vector<Id> ground;
        for (Id argument : node.arguments) {
            node.variables |= nodes[argument].variables;
            node.size = std::min(node.size + nodes[argument].size, Terms::LARGEST_SIZE);
            ground.push_back(nodes[argument].ground);
        }
        if (!node.variables) node.ground = terms.make(node.symbol, ground.data(), generation);
        nodes.push_back(node);
    }
};

}  // namespace instantiation
