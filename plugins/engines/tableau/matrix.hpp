// The clauses, and the index that finds the literals a goal may connect to.
#pragma once

#include <string>
#include <unordered_map>

#include "terms.hpp"

namespace connection {

struct Literal {
    uint32_t atom;
    int32_t key;  // 2 * predicate + 1 if positive; its complement has key ^ 1
};

struct Clause {
    uint32_t begin, size, variables;
    int32_t role, premise;  // for features
    bool conjecture;
    bool equation_source;  // its equations may rewrite
};

// The symbols at eight positions near the top of an atom, a byte each. Most pairs of atoms
// that do not unify differ here.
struct Fingerprint {
    uint64_t symbols = 0, known = 0;

    bool clashes(Fingerprint other) const { return (symbols ^ other.symbols) & known & other.known; }
    void note(int position, int32_t symbol) {
        symbols |= uint64_t(symbol & 255) << 8 * position;
        known |= uint64_t(255) << 8 * position;
    }
};

inline Fingerprint fingerprint(const Terms& terms, Ref atom) {
    Fingerprint print;
    uint32_t end = atom.cell + terms.cells[atom.cell].size;
    atom.cell++;
    for (int i = 0; i < 4 && atom.cell < end; i++, atom.cell += terms.cells[atom.cell].size) {
        Ref argument = terms.resolve(atom);
        const Cell& top = terms.cells[argument.cell];
        if (top.head < 0) continue;
        print.note(2 * i, top.head);
        if (top.size == 1) continue;
        int32_t below = terms.cells[terms.resolve({argument.cell + 1, argument.offset}).cell].head;
        if (below >= 0) print.note(2 * i + 1, below);
    }
    return print;
}

// A clause, with the literal by which an extension enters it.
struct Contrapositive {
    Fingerprint print;
    uint32_t atom, clause, literal, siblings;
};

// One direction of a positive equation.
struct Equation {
    uint32_t from, to, clause, literal, siblings;
};

// Items grouped by a small key.
template <class T>
struct Index {
    std::vector<T> items;
    std::vector<uint32_t> starts;

    void build(const std::vector<std::vector<T>>& groups) {
        for (auto& group : groups) {
            starts.push_back(items.size());
            items.insert(items.end(), group.begin(), group.end());
            std::stable_sort(items.begin() + starts.back(), items.end(),
                             [](const T& a, const T& b) { return a.siblings < b.siblings; });
        }
        starts.push_back(items.size());
    }
};

// What features may know of a symbol. Laid out as rlcop_core.buffers.Cell.
struct ViewCell {
    enum Kind : uint8_t { VARIABLE, FUNCTION, POSITIVE, NEGATIVE };
    static constexpr uint64_t VARIABLE_KEY = 0x2545f4914f6cdd1d, NEGATION_KEY = 0x9e3779b97f4a7c15;

    uint64_t key;
    uint32_t arity;
    uint16_t depth;
    uint8_t kind, traits;
};

// Its atoms are cells of the Terms that it is built with.
class Matrix {
  public:
    std::vector<ViewCell> symbols;
    std::vector<Literal> literals;
    std::vector<Clause> clauses;
    std::vector<uint16_t> depths;                      // by cell, below its atom
    Index<Contrapositive> contrapositives;             // by literal key, short clauses first
    Index<Equation> equations;                         // by the symbol on top of `from`
    std::vector<std::vector<uint32_t>> start_clauses;  // by stage
    uint32_t most_variables = 0, longest_literal = 0;
    bool shares_keys = false;    // a function has the key of a predicate
    uint32_t lone_variable = 0;  // a cell that is just a variable

    void add_clause(int32_t role, int32_t premise, bool conjecture, bool equation_source) {
        clauses.push_back({uint32_t(literals.size()), 0, 0, role, premise, conjecture, equation_source});
    }

    // `heads` is the atom in prefix order. It joins the last clause. `equation` is false where there
    // is no rewriting.
    void add_literal(Terms& terms, bool positive, bool equation, const std::vector<int32_t>& heads) {
        Clause& clause = clauses.back();
        uint32_t atom = terms.cells.size;
        literals.push_back({atom, 2 * heads[0] + positive});
        rewrites.resize(symbols.size());
        rewrites[heads[0]] = equation;
        clause.size++;
        for (int32_t head : heads) {
            bool first = false;
            if (head < 0) {
                clause.variables = std::max<uint32_t>(clause.variables, ~head + 1);
                most_variables = std::max(most_variables, clause.variables);
                last_literal.resize(most_variables);
                first = last_literal[~head] != atom;
                last_literal[~head] = atom;
            }
            terms.cells.push({head, 1, 0, first});
        }
        for (uint32_t at = terms.cells.size; at-- > atom;) measure(terms, at);
        depths.resize(terms.cells.size);
        for (uint32_t at = atom; at < terms.cells.size; at++)
            for (uint32_t below = at + 1; below < at + terms.cells[at].size; below += terms.cells[below].size)
                depths[below] = depths[at] + 1;
        longest_literal = std::max<uint32_t>(longest_literal, heads.size());
    }

    // `usable` says which clauses may be entered.
    void index(Terms& terms, std::vector<bool> usable, int work_limit) {
        lone_variable = terms.cells.push({~0, 1, 0, 0});
        terms.work_limit = work_limit + 4 * longest_literal;
        ground_terms = {};
        shares_keys = has_shared_key(terms);
        terms.bindings.reserve(most_variables);
        drop_pure_clauses(usable);
        std::vector<std::vector<Contrapositive>> by_key(2 * symbols.size());
        std::vector<std::vector<Equation>> by_symbol(symbols.size());
        for (uint32_t c = 0; c < clauses.size(); c++) {
            for (uint32_t i = 0; usable[c] && i < clauses[c].size; i++) {
                auto [atom, key] = literals[clauses[c].begin + i];
                uint32_t siblings = clauses[c].size - 1;
                by_key[key].push_back({fingerprint(terms, {atom, 0}), atom, c, i, siblings});
                if (!(key & 1) || !rewrites[key >> 1] || !clauses[c].equation_source) continue;
                uint32_t sides[] = {atom + 1, atom + 1 + terms.cells[atom + 1].size};
                for (int side : {0, 1})
                    if (int32_t top = terms.cells[sides[side]].head; top >= 0)
                        by_symbol[top].push_back({sides[side], sides[1 - side], c, i, siblings});
            }
        }
        contrapositives.build(by_key);
        equations.build(by_symbol);
        choose_start_clauses(usable);
    }

  private:
    std::vector<uint32_t> last_literal;  // by variable
    std::vector<bool> rewrites;          // by predicate
    std::unordered_map<std::u32string, uint32_t> ground_terms;

    bool has_shared_key(const Terms& terms) const {
        std::vector<uint8_t> uses(symbols.size());  // 1 as a predicate, and 2 as a function
        for (uint32_t at = 1; at < depths.size(); at++)
            if (int32_t head = terms.cells[at].head; head >= 0) uses[head] |= depths[at] ? 2 : 1;
        std::unordered_map<uint64_t, uint8_t> by_key;
        for (size_t i = 0; i < symbols.size(); i++)
            if ((by_key[symbols[i].key] |= uses[i]) == 3) return true;
        return false;
    }

    void measure(Terms& terms, uint32_t at) {
        Cell& cell = terms.cells[at];
        if (cell.head < 0) return;
        std::u32string shape(1, cell.head);
        cell.extra = mix32(1, cell.head);
        for (uint32_t i = 0; i < symbols[cell.head].arity; i++) {
            const Cell& argument = terms.cells[at + cell.size];
            shape.push_back(argument.ground);
            cell.extra = mix32(cell.extra, argument.extra);
            cell.size += argument.size;
        }
        if (shape.find(char32_t(0), 1) == shape.npos)
            cell.ground = ground_terms.try_emplace(shape, ground_terms.size() + 1).first->second;
    }

    // A clause is in no proof if nothing has the sign to close one of its literals.
    void drop_pure_clauses(std::vector<bool>& usable) {
        std::vector<std::vector<uint32_t>> users(2 * symbols.size());
        for (uint32_t c = 0; c < clauses.size(); c++)
            for (uint32_t i = 0; usable[c] && i < clauses[c].size; i++)
                users[literals[clauses[c].begin + i].key].push_back(c);
        std::vector<uint32_t> uses, unused;
        for (uint32_t key = 0; key < users.size(); key++) {
            uses.push_back(users[key].size());
            if (users[key].empty()) unused.push_back(key);
        }
        while (!unused.empty()) {
            int32_t key = unused.back();
            unused.pop_back();
            // A rewrite uses an equation with no complement.
            if (!(key & 1) && rewrites[key >> 1]) continue;
            for (uint32_t c : users[key ^ 1]) {
                for (uint32_t i = 0; usable[c] && i < clauses[c].size; i++)
                    if (int32_t other = literals[clauses[c].begin + i].key; --uses[other] == 0)
                        unused.push_back(other);
                usable[c] = false;
            }
        }
    }

    // Every refutation has a clause with no positive literal and one with no negative literal,
    // so either kind completes the conjecture's clauses.
    void choose_start_clauses(const std::vector<bool>& usable) {
        std::vector<uint32_t> conjecture, uniform[2];
        for (uint32_t c = clauses.size(); c-- > 0;) {  // a conclusion comes after its hypotheses
            if (!usable[c]) continue;
            if (clauses[c].size == 0) {
                start_clauses = {{c}};
                return;
            }
            uint32_t positives = 0;
            for (uint32_t i = 0; i < clauses[c].size; i++)
                positives += literals[clauses[c].begin + i].key & 1;
            if (clauses[c].conjecture)
                conjecture.push_back(c);
            else if (positives == 0 || positives == clauses[c].size)
                uniform[positives > 0].push_back(c);
        }
        auto& others = uniform[uniform[1].size() < uniform[0].size()];
        if (!conjecture.empty()) start_clauses.push_back(conjecture);
        if (!others.empty() || conjecture.empty()) start_clauses.push_back(others);
    }
};

}  // namespace connection
