// A matrix as a graph of symbols, literals, clauses and input formulas. No name has any part in it.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "../integers.hpp"

namespace structure {

// A node's label has a byte for each of these. What does not apply to its kind is 0.
enum Label {
    PREDICATE,
    FUNCTION,
    ARITY,
    EQUALITY,
    FRESH,
    IN_CONJECTURE,
    POSITIVE_USES,
    OTHER_USES,  // symbols
    LITERAL,
    POSITIVE,
    SIZE,
    VARIABLES,
    LONE_VARIABLES,
    OTHER_VARIABLES,
    BARE_ARGUMENTS,
    PARTNERS,  // literals
    CLAUSE,
    CONJECTURE,
    LITERALS,
    POSITIVES,
    CLAUSE_VARIABLES,
    CLAUSE_SIZE,  // clauses
    FORMULA,
    CLAUSES,  // formulas
    WIDTH
};

// Each link is two relations, one in each direction.
enum Link {
    NEGATES,
    ASSERTS,  // a literal and its predicate
    FIRST_ARGUMENT,
    SECOND_ARGUMENT,
    LATER_ARGUMENT,
    DEEPER,  // a literal and a function
    NEGATIVE_IN,
    POSITIVE_IN,  // a literal and its clause
    PART_OF,      // a clause and its formula
    MAY_CLOSE,    // two literals
    LINKS
};

constexpr uint8_t YES = 4;  // about as much as a usual count

class Builder {
  public:
    static constexpr size_t MOST_CELLS = 64;  // of a literal that are looked at
    static constexpr size_t MOST_PARTNERS = 6, MOST_TRIED = 48;

    std::string labels;
    std::vector<uint16_t> edges;

    int nodes() const { return labels.size() / WIDTH; }

    int add_symbol(bool predicate, int arity, bool equality, bool fresh) {
        int node = add_node(predicate ? PREDICATE : FUNCTION);
        set(node, ARITY, coarse(arity));
        set(node, EQUALITY, YES * equality);
        set(node, FRESH, YES * fresh);
        facts[node].arity = arity;
        return node;
    }

    int add_formula() { return add_node(FORMULA); }

    // `heads` is the atom in prefix order: the nodes of symbols, and ~variable. It may be cut short.
    void add_literal(bool positive, int size, const std::vector<int>& heads) {
        waiting.push_back({0, positive, size, heads});
    }

    // Of the literals since the last clause. Their nodes follow the clause's own.
    int add_clause(int formula, bool conjecture, int variables) {
        int clause = add_node(CLAUSE), positives = 0, size = 0;
        std::vector<int> users(variables);
        for (const Literal& literal : waiting)
            for (int variable : variables_of(literal)) users[variable]++;
        for (Literal& literal : waiting) {
            literal.node = add_node(LITERAL);
            describe(literal, users);
            link_symbols(literal, conjecture);
            link(literal.positive ? POSITIVE_IN : NEGATIVE_IN, literal.node, clause);
            positives += literal.positive, size += literal.size;
            facts[literal.heads[0]].literals[literal.positive].push_back(literals.size());
            literals.push_back(literal);
        }
        link(PART_OF, clause, formula);
        set(formula, CLAUSES, coarse(++facts[formula].uses[0]));
        set(clause, CONJECTURE, YES * conjecture);
        set(clause, LITERALS, coarse(waiting.size()));
        set(clause, POSITIVES, coarse(positives));
        set(clause, CLAUSE_VARIABLES, coarse(variables));
        set(clause, CLAUSE_SIZE, coarse(size));
        waiting.clear();
        return clause;
    }

    void link_partners() {
        for (const Literal& literal : literals) {
            const std::vector<int>& others = facts[literal.heads[0]].literals[!literal.positive];
            size_t found = 0;
            for (size_t i = 0; i < std::min(others.size(), MOST_TRIED); i++)
                if (may_unify(literal.heads, literals[others[i]].heads) && found++ < MOST_PARTNERS)
                    add_edge(2 * MAY_CLOSE + literal.positive, literal.node, literals[others[i]].node);
            set(literal.node, PARTNERS, coarse(found));
        }
    }

  private:
    struct Literal {
        int node;
        bool positive;
        int size;
        std::vector<int> heads;
    };
    struct Facts {
        int arity = 0, uses[2] = {};
        std::vector<int> literals[2];  // of a predicate, by sign
    };

    std::vector<Facts> facts;  // by node
    std::vector<Literal> literals, waiting;

    int add_node(Label kind) {
        labels.append(WIDTH, 0);
        facts.emplace_back();
        set(nodes() - 1, kind, YES);
        return nodes() - 1;
    }

    void set(int node, Label label, uint8_t value) { labels[node * WIDTH + label] = value; }

    void add_edge(int relation, int target, int source) {
        edges.insert(edges.end(), {uint16_t(relation), uint16_t(target), uint16_t(source)});
    }

    void link(Link link, int first, int second) {
        add_edge(2 * link, first, second);
        add_edge(2 * link + 1, second, first);
    }

    static std::vector<int> variables_of(const Literal& literal) {
        std::vector<int> found;
        for (int head : literal.heads)
            if (head < 0 && !std::count(found.begin(), found.end(), ~head)) found.push_back(~head);
        return found;
    }

    size_t subterm_end(const std::vector<int>& heads, size_t at) const {
        for (int missing = 1; missing && at < heads.size(); at++)
            missing += (heads[at] < 0 ? 0 : facts[heads[at]].arity) - 1;
        return at;
    }

    void describe(const Literal& literal, const std::vector<int>& users) {
        std::vector<int> own = variables_of(literal);
        int lone = 0, bare = 0;
        for (int variable : own) lone += users[variable] == 1;
        for (size_t at = 1; at < literal.heads.size(); at = subterm_end(literal.heads, at))
            bare += literal.heads[at] < 0;
        set(literal.node, POSITIVE, YES * literal.positive);
        set(literal.node, SIZE, coarse(literal.size));
        set(literal.node, VARIABLES, coarse(own.size()));
        set(literal.node, LONE_VARIABLES, coarse(lone));
        set(literal.node, OTHER_VARIABLES, coarse(users.size() - own.size()));
        set(literal.node, BARE_ARGUMENTS, coarse(bare));
    }

    void link_symbols(const Literal& literal, bool conjecture) {
        const std::vector<int>& heads = literal.heads;
        std::vector<std::pair<Link, int>> found{{literal.positive ? ASSERTS : NEGATES, heads[0]}};
        for (size_t at = 1, next_argument = 1, number = 0; at < heads.size(); at++) {
            Link place = at < next_argument ? DEEPER : Link(FIRST_ARGUMENT + std::min<size_t>(number++, 2));
            if (place != DEEPER) next_argument = subterm_end(heads, at);
            if (heads[at] >= 0 && !std::count(found.begin(), found.end(), std::pair(place, heads[at])))
                found.push_back({place, heads[at]});
        }
        for (auto [place, symbol] : found) {
            link(place, literal.node, symbol);
            set(symbol, literal.positive ? POSITIVE_USES : OTHER_USES,
                coarse(++facts[symbol].uses[literal.positive]));
            if (conjecture) set(symbol, IN_CONJECTURE, YES);
        }
    }

    // As if no variable occurred twice.
    bool may_unify(const std::vector<int>& a, const std::vector<int>& b) const {
        for (size_t i = 1, j = 1; i < a.size() && j < b.size();) {
            if (a[i] < 0 || b[j] < 0)
                i = subterm_end(a, i), j = subterm_end(b, j);
            else if (a[i++] != b[j++])
                return false;
        }
        return true;
    }
};

}  // namespace structure
