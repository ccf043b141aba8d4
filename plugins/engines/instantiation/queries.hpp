// Plans the searches for a clause's instances.
//
// A *conflict* makes every literal false, and a *unit* all but one (Reynolds, Tinelli and de Moura, Finding
// Conflicting Instances of Quantified Formulas in SMT). A *trigger* is a subterm, or several, with all the
// variables; it matches terms whatever their truth (de Moura and Bjorner, Efficient E-matching).
#pragma once

#include <set>

#include "patterns.hpp"
#include "theory.hpp"

namespace instantiation {

class Planner {
  public:
    static constexpr size_t MOST_NODES = 400;  // a larger clause is only enumerated
    static constexpr size_t MOST_TRIGGERS = 8, MOST_UNITS = 4;

    // `uses` says how common each symbol is.
    Planner(const Ground& ground, const std::vector<int>& uses, Pattern& pattern)
        : ground(ground), terms(ground.terms), uses(uses), pattern(pattern), nodes(pattern.nodes) {
        for (int i = 0; i < pattern.variables(); i++) all |= nodes[i].variables;
    }

    void plan(bool conflicts, bool units, bool triggers, int multi_triggers) {
        if (nodes.size() > MOST_NODES && !pattern.members) return;
        for (const auto& [parts, suggested] : pattern.triggers)
            if (triggers) order({TRIGGER, {}, {}, suggested, parts}, parts, {});
        if (pattern.members) return;
        if (conflicts) falsify(CONFLICT, NONE);
        size_t before = pattern.queries.size(), count = pattern.literals.size();
        for (bool positive : {true, false})
            for (size_t i = 0;
                 units && count > 1 && i < count && pattern.queries.size() < before + MOST_UNITS; i++)
                if (pattern.literals[i].positive == positive) falsify(UNIT, i);
        if (!triggers) return;
        before = pattern.queries.size();
        add_triggers(multi_triggers, false);
        if (pattern.queries.size() == before && pattern.triggers.empty() && ground.graph.reports_equations)
            add_triggers(multi_triggers, true);
    }

  private:
    const Ground& ground;
    const Terms& terms;
    const std::vector<int>& uses;
    Pattern& pattern;
    const std::vector<Node>& nodes;
    uint64_t all = 0;

    bool is_equation(Id node) const {
        return nodes[node].symbol != NONE && terms.symbols[nodes[node].symbol].equality;
    }

    // Matching it by its form would miss most of what it equals. A product of unknowns is the exception.
    bool is_arithmetic(Id number) const {
        const Node& node = nodes[number];
        if (node.symbol == NONE) return false;
        const Symbol& head = terms.symbols[node.symbol];
        if (head.equality) {
            Id side = node.arguments[0];
            if (side < pattern.variables()) return ground.sorts[pattern.sorts[side]].is_numeric();
            return ground.sorts[terms.symbols[nodes[side].symbol].sort].is_numeric();
        }
        auto unknown = [&](Id part) {
            return nodes[part].symbol == NONE || terms.symbols[nodes[part].symbol].operation != NUMBER;
        };
        if (head.operation == PRODUCT || head.operation == QUOTIENT)
            return !unknown(node.arguments[1]) || (head.operation == PRODUCT && !unknown(node.arguments[0]));
        return head.is_arithmetic();
    }

    // The largest terms in it that are not arithmetic.
    void add_unknowns(Id node, std::vector<Id>& found) const {
        if (!is_arithmetic(node)) return found.push_back(node);
        for (Id argument : nodes[node].arguments)
            if (nodes[argument].variables && std::count(found.begin(), found.end(), argument) == 0 &&
                found.size() < MOST_NODES && nodes[node].size < 4000)
                add_unknowns(argument, found);
    }

    void falsify(Source source, Id spared) {
        Query query{source, {}, {}};
        std::vector<Id> wanted, equations;
        for (Id i = 0; i < Id(pattern.literals.size()); i++) {
            auto [atom, positive, end] = pattern.literals[i];
            if (i == spared || !nodes[atom].variables) continue;
            if (is_arithmetic(atom) &&
                (positive || !is_equation(atom) || is_arithmetic(nodes[atom].arguments[0]) ||
                 is_arithmetic(nodes[atom].arguments[1]))) {
                add_unknowns(atom, wanted);  // their values will tell whether it is false
            } else if (is_equation(atom) && !positive) {
                equations.push_back(atom);
                wanted.insert(wanted.end(), nodes[atom].arguments.begin(), nodes[atom].arguments.end());
            } else {
                query.presets.push_back({atom, positive ? FALSE_TERM : TRUE_TERM});
                wanted.push_back(atom);
            }
        }
        order(query, wanted, equations);
    }

    void add_triggers(int multi_triggers, bool with_arithmetic) {
        std::vector<Id> whole, partial;
        for (Id node = pattern.variables(); node < pattern.literals.back().end; node++)
            if (nodes[node].variables && !is_equation(node) && (with_arithmetic || !is_arithmetic(node)))
                (nodes[node].variables == all ? whole : partial).push_back(node);
        std::stable_sort(whole.begin(), whole.end(),
                         [&](Id a, Id b) { return nodes[a].size > nodes[b].size; });
        if (whole.size() > MOST_TRIGGERS)
            whole.erase(whole.begin() + MOST_TRIGGERS / 2, whole.end() - MOST_TRIGGERS / 2);
        for (Id node : whole) order({TRIGGER, {}, {}}, {node}, {});

        auto merit = [&](Id node, uint64_t covered) {
            uint64_t own = nodes[node].variables;
            return std::tuple((own & ~covered) != 0, (own & covered) != 0,
                              __builtin_popcountll(own & ~covered), -uses[nodes[node].symbol]);
        };
        std::stable_sort(partial.begin(), partial.end(),
                         [&](Id a, Id b) { return merit(a, 0) > merit(b, 0); });
        std::set<std::set<Id>> made;
        for (Id first : partial) {
            if (int(made.size()) >= (whole.empty() ? std::max(multi_triggers, 3) : multi_triggers)) break;
            std::set<Id> parts = {first};
            for (uint64_t covered = nodes[first].variables; covered != all;) {
                Id next = *std::max_element(partial.begin(), partial.end(), [&](Id a, Id b) {
                    return merit(a, covered) < merit(b, covered);
                });
                if (!(nodes[next].variables & ~covered)) return;
                covered |= nodes[next].variables;
                parts.insert(next);
            }
            if (made.insert(parts).second) order({TRIGGER, {}, {}}, {parts.begin(), parts.end()}, {});
        }
    }

    // Takes next the node with the fewest terms to try. The query is kept if it binds every variable.
    void order(Query query, std::vector<Id> wanted, std::vector<Id> equations) {
        std::vector<bool> known(nodes.size()), preset(nodes.size());
        for (auto [atom, value] : query.presets) preset[atom] = true;
        for (size_t node = 0; node < nodes.size(); node++)
            known[node] = nodes[node].ground != NONE || preset[node];
        std::vector<Id> left = below(wanted);
        auto cost = [&](Id node) {
            int missing = 0, anchors = known[node] && !preset[node];
            for (Id argument : nodes[node].arguments) {
                missing += !known[argument];
                anchors += known[argument] && nodes[argument].variables;
            }
            return std::tuple(missing > 0, anchors == 0, is_equation(node), uses[nodes[node].symbol], -node);
        };
        while (true) {
            auto ready = std::find_if(equations.begin(), equations.end(), [&](Id atom) {
                return known[nodes[atom].arguments[0]] || known[nodes[atom].arguments[1]];
            });
            if (ready != equations.end()) {
                Id from = nodes[*ready].arguments[0], to = nodes[*ready].arguments[1];
                if (!known[from]) std::swap(from, to);
                query.steps.push_back({to, from, known[to]});
                known[to] = true;
                equations.erase(ready);
            } else if (!left.empty()) {
                auto next =
                    std::min_element(left.begin(), left.end(), [&](Id a, Id b) { return cost(a) < cost(b); });
                query.steps.push_back(step_for(*next, known));
                left.erase(next);
            } else {
                break;
            }
        }
        if (std::count(known.begin(), known.begin() + pattern.variables(), false) == 0)
            pattern.queries.push_back(query);
    }

    Step step_for(Id node, std::vector<bool>& known) const {
        Step step{node, NONE, known[node]};
        for (Id argument : nodes[node].arguments)
            if (known[argument]) step.anchors.push_back(argument);
        step.all_known = step.anchors.size() == nodes[node].arguments.size();
        known[node] = true;
        for (Id argument : nodes[node].arguments) {
            step.known.push_back(known[argument]);
            known[argument] = true;
        }
        return step;
    }

    std::vector<Id> below(const std::vector<Id>& tops) const {
        std::vector<bool> wanted(nodes.size());
        std::vector<Id> found;
        for (Id node : tops) wanted[node] = true;
        for (Id node = nodes.size(); node-- > pattern.variables();) {
            if (!wanted[node] || !nodes[node].variables) continue;
            found.push_back(node);
            for (Id argument : nodes[node].arguments) wanted[argument] = true;
        }
        return found;
    }
};

}  // namespace instantiation
