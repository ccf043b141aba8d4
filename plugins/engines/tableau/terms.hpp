// Terms, and a substitution that rewinds.
//
// A clause is never copied. A use of it is its cells plus an offset for its variables.
#pragma once

#include <algorithm>
#include <cassert>
#include <vector>

#include "../../integers.hpp"

namespace connection {

// A symbol or variable of a term that is stored in prefix order.
struct Cell {
    int32_t head;     // a symbol, or ~variable
    uint32_t size;    // cells in the subterm
    uint32_t ground;  // equal ground terms share a number; 0 if there is a variable below
    // For a ground term, its hash. For a variable, whether this is its first occurrence in its
    // literal, where it needs no occurs check.
    uint32_t extra;
};

// A term under the substitution, in brief. Identical terms have equal hashes.
struct Summary {
    uint32_t hash = 0, symbols = 0;
    bool ground = true;
};

struct Ref {
    uint32_t cell;  // 0 stands for no term
    uint32_t offset;
};

// A stack for the hot path: popping is a store, and it allocates only at a new peak.
template <class T>
struct Stack {
    std::vector<T> room = std::vector<T>(16);
    uint32_t size = 0, capacity = 16;

    T& operator[](uint32_t i) { return room[i]; }
    const T& operator[](uint32_t i) const { return room[i]; }
    void reserve(uint32_t more) {
        if (__builtin_expect(size + more <= capacity, 1)) return;
        capacity = 2 * (size + more);
        room.resize(capacity);
    }
    int32_t push(T item) {
        reserve(1);
        room[size] = item;
        return size++;
    }
};

class Terms {
  public:
    // Terms can double at each step, so every walk has fuel. Running out sets `gave_up`.
    static constexpr int MAX_RECURSION = 5000;
    static constexpr int IDENTITY_FUEL = 200;

    Stack<Cell> cells;
    Stack<Ref> bindings;  // its size is the number of variables in use
    Stack<uint32_t> trail;
    int work_limit = 0;
    bool gave_up = false;

    Terms() { cells.push({0, 1, 0, 0}); }

    uint32_t variable(Ref term) const { return term.offset + ~cells[term.cell].head; }

    Ref resolve(Ref term) const {
        while (cells[term.cell].head < 0) {
            Ref bound = bindings[variable(term)];
            if (!bound.cell) break;
            term = bound;
        }
        return term;
    }

    void bind(uint32_t variable, Ref term) {
        assert(term.cell && !bindings[variable].cell);
        bindings[variable] = term;
        trail.push(variable);
    }

    void rewind(uint32_t mark) {
        assert(mark <= trail.size);
        while (trail.size > mark) bindings[trail[--trail.size]].cell = 0;
    }

    uint32_t oldest_bound_since(uint32_t mark) const {
        uint32_t oldest = UINT32_MAX;
        for (uint32_t i = mark; i < trail.size; i++) oldest = std::min(oldest, trail[i]);
        return oldest;
    }

    // A failed unification leaves its bindings for the caller to rewind.
    bool unify(Ref a, Ref b) {
        fuel = work_limit;
        return unify(a, b, 0);
    }

    // The same, where `atom` is a whole literal of a clause whose variables are all unbound.
    bool unify_fresh(Ref atom, Ref goal) {
        fuel = work_limit;
        return fresh_arguments(atom, goal, 0);
    }

    // False also for equal terms that are too large to compare, which only forgoes a pruning.
    bool identical(Ref a, Ref b) {
        fuel = IDENTITY_FUEL;
        return same(a, b);
    }

    Summary summary(Ref term) const {
        Summary found;
        found.hash = summarise(term, found);
        return found;
    }

  private:
    int fuel = 0;

    uint32_t summarise(Ref term, Summary& found) const {
        uint32_t hash = mix32(1, cells[term.cell].head), end = term.cell + cells[term.cell].size;
        if (++found.symbols > IDENTITY_FUEL) {
            found.ground = false;
            return 0;
        }
        for (term.cell++; term.cell < end; term.cell += cells[term.cell].size) {
            Ref argument = resolve(term);
            const Cell& cell = cells[argument.cell];
            if (cell.ground) {
                found.symbols += cell.size;
                hash = mix32(hash, cell.extra);
            } else if (cell.head < 0) {
                found.ground = false;
                hash = mix32(hash, ~variable(argument));
            } else {
                hash = mix32(hash, summarise(argument, found));
            }
        }
        return hash;
    }

    bool spent(int depth) {
        if (__builtin_expect(--fuel >= 0 && depth <= MAX_RECURSION, 1)) return false;
        gave_up = true;
        return true;
    }

    bool occurs(uint32_t wanted, Ref term, int depth) {
        uint32_t end = term.cell + cells[term.cell].size;
        for (uint32_t at = term.cell; at < end;) {
            const Cell& cell = cells[at];
            at += cell.ground ? cell.size : 1;
            if (spent(depth)) return true;
            if (cell.head >= 0) continue;
            uint32_t found = term.offset + ~cell.head;
            if (found == wanted) return true;
            if (bindings[found].cell && occurs(wanted, bindings[found], depth + 1)) return true;
        }
        return false;
    }

    bool bind_checked(uint32_t variable, Ref term, int depth) {
        if (!cells[term.cell].ground && occurs(variable, term, depth)) return false;
        bind(variable, term);
        return true;
    }

    bool unify(Ref a, Ref b, int depth) {
        a = resolve(a);
        b = resolve(b);
        const Cell &x = cells[a.cell], &y = cells[b.cell];
        if (x.head < 0 && y.head < 0) {
            // The younger variable is bound, so that more goals close without touching older ones.
            uint32_t u = variable(a), v = variable(b);
            if (u != v) u > v ? bind(u, b) : bind(v, a);
            return true;
        }
        if (x.head < 0) return bind_checked(variable(a), b, depth);
        if (y.head < 0) return bind_checked(variable(b), a, depth);
        if (x.head != y.head) return false;
        if (x.ground && y.ground) return x.ground == y.ground;
        if (a.cell == b.cell && a.offset == b.offset) return true;
        if (spent(depth)) return false;
        uint32_t end = a.cell + x.size;
        for (a.cell++, b.cell++; a.cell < end; a.cell += cells[a.cell].size, b.cell += cells[b.cell].size)
            if (!unify(a, b, depth + 1)) return false;
        return true;
    }

    bool fresh_arguments(Ref a, Ref b, int depth) {
        uint32_t end = a.cell + cells[a.cell].size;
        for (a.cell++, b.cell++; a.cell < end; a.cell += cells[a.cell].size, b.cell += cells[b.cell].size) {
            const Cell& x = cells[a.cell];
            Ref other = resolve(b);
            if (x.head < 0 && x.extra) {
                bind(variable(a), other);
            } else if (x.head >= 0 && !x.ground && x.head == cells[other.cell].head) {
                if (spent(depth) || !fresh_arguments(a, other, depth + 1)) return false;
            } else if (!unify(a, other, depth)) {
                return false;
            }
        }
        return true;
    }

    bool same(Ref a, Ref b) {
        const Cell &x = cells[a.cell], &y = cells[b.cell];
        if (x.ground && y.ground) return x.ground == y.ground;
        if (--fuel < 0) return false;
        uint32_t end = a.cell + x.size;
        for (a.cell++, b.cell++; a.cell < end; a.cell += cells[a.cell].size, b.cell += cells[b.cell].size) {
            Ref s = resolve(a), t = resolve(b);
            int32_t head = cells[s.cell].head, other = cells[t.cell].head;
            if (head < 0 ? other >= 0 || variable(s) != variable(t) : head != other) return false;
            if (head >= 0 && (s.cell != t.cell || s.offset != t.offset) && !same(s, t)) return false;
        }
        return true;
    }
};

}  // namespace connection
