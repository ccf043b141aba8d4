// The term bank. Terms are hash-consed, so equality is a comparison of pointers, and what is known of a term
// is kept in it. An atom is a term too. Terms that no clause holds are collected between two given clauses.
#pragma once

#include <algorithm>
#include <cassert>
#include <cstring>
#include <functional>
#include <memory>
#include <vector>

#include "../../integers.hpp"

namespace superposition {

constexpr int MOST_VARIABLES = 240;  // of a clause
constexpr int RANKED = 8;            // further variables, which the ordering can compare; see joinability.hpp
constexpr int ALL_VARIABLES = MOST_VARIABLES + RANKED;
constexpr int LARGEST = 4000;       // symbols in a clause. This also bounds every recursion
constexpr int HUGE_SIZE = 1 << 24;  // counts stop here, since terms can double at each step
constexpr int TRUTH = 0;            // the symbol that an atom equals, and the sort of both

struct Symbol {
    int arity = 0, sort = TRUTH;
    int level = 0, weight = 1, rank = 0;  // for the ordering
    int cost = 0;                         // for the queues: the less, the nearer it is to the goal
    int distance = 0, rarity = 0;         // for a model
    bool fresh = false;
};

struct Rule;

// What is noted in a term for a model. See goal.hpp and description.hpp.
enum Mark : uint16_t {
    COMPARED = 1,    // with the goal's terms, which sets the next two
    LIKE_GOAL = 2,   // the goal has an instance of it
    IN_GOAL = 4,     // and that is no larger
    KNOWN = 8,       // it is in a given clause
    SUPPORTED = 16,  // it is in one that descends from the goal
    ASSERTED = 32,   // it is a side of an eligible literal that is positive
    DENIED = 64,     // or that is negative
};

struct Term {
    int32_t head;  // a symbol, or the complement of a variable's number
    int16_t arity;
    uint16_t marks;
    uint64_t variables;  // a bit for each; high numbers share one
    int32_t size, weight, occurrences, cost;
    int32_t likeness;  // see weights.hpp; 0 until it is asked for
    uint32_t stamp;    // for a walk that visits each term once

    // See rewriting.hpp.
    uint32_t normal_at, tried_at;
    Term *normal, *reduct;
    const Rule* rule;

    Term* arguments[];

    bool is_variable() const { return head < 0; }
    int number() const { return ~head; }
    bool is_ground() const { return !variables; }
    Term* const* begin() const { return arguments; }
    Term* const* end() const { return arguments + arity; }
};

inline bool contains(const Term* term, const Term* part) {
    if (term->size <= part->size || (part->variables & ~term->variables)) return term == part;
    for (const Term* argument : *term)
        if (contains(argument, part)) return true;
    return false;
}

// Those that are not variables and lack the stamp, once each, from the top down.
template <class Visit>
void each_subterm(Term* term, uint32_t stamp, const Visit& visit) {
    if (term->is_variable() || term->stamp == stamp) return;
    term->stamp = stamp;
    visit(term);
    for (Term* argument : *term) each_subterm(argument, stamp, visit);
}

class Terms {
  public:
    std::vector<Symbol> symbols{Symbol{}};
    Term* truth;
    uint64_t work = 0;  // terms that were asked for

    Terms() {
        for (int number = 0; number < ALL_VARIABLES; number++) {
            int bit = number < MOST_VARIABLES ? std::min(number, 63 - RANKED) : 64 - ALL_VARIABLES + number;
            Term* made = allocate(0);
            made->head = ~number;
            made->variables = uint64_t(1) << bit;
            made->size = 1;
            made->weight = 1;
            made->occurrences = 1;
            variables[number] = made;
        }
        truth = make(TRUTH, nullptr);
    }

    Term* variable(int number) const { return variables[number]; }
    int sort(const Term* term) const { return symbols[term->head].sort; }
    size_t count() const { return used; }
    uint32_t new_stamp() { return ++stamps; }

    Term* make(int head, Term* const* arguments) {
        int arity = symbols[head].arity;
        uint64_t hash = hash_of(head, arguments, arity);
        work++;
        size_t at = hash & (slots.size() - 1);
        for (; slots[at]; at = (at + 1) & (slots.size() - 1)) {
            if ((slots[at] ^ hash) >> POINTER_BITS) continue;
            Term* known = pointer(slots[at]);
            // With a predicate, the comparison is a loop, and no call of memcmp.
            if (known->head == head &&
                std::equal(arguments, arguments + arity, known->arguments, std::equal_to<>()))
                return known;
        }
        Term* made = create(head, arguments, arity);
        slots[at] = tagged(made, hash);
        if (2 * ++used > slots.size()) rebuild(2 * slots.size(), [](Term*) { return true; });
        return made;
    }

    // The term with `change` applied to each argument.
    template <class Change>
    Term* map(Term* term, Change change) {
        constexpr int FEW = 6;
        Term* few[FEW];
        std::unique_ptr<Term*[]> many(term->arity > FEW ? new Term*[term->arity] : nullptr);
        Term** changed = many ? many.get() : few;
        bool differs = false;
        for (int i = 0; i < term->arity; i++) {
            changed[i] = change(term->arguments[i]);
            differs |= changed[i] != term->arguments[i];
        }
        return differs ? make(term->head, changed) : term;
    }

    Term* replaced(Term* term, Term* old, Term* replacement) {
        if (term->size <= old->size || (old->variables & ~term->variables))
            return term == old ? replacement : term;
        return map(term, [&](Term* argument) { return replaced(argument, old, replacement); });
    }

    // With values[n] for the variable n.
    Term* instance(Term* term, Term* const* values) {
        if (term->is_ground()) return term;
        if (term->is_variable()) return values[term->number()];
        return map(term, [&](Term* argument) { return instance(argument, values); });
    }

    // A collection is `begin_collection`, `keep` for each term that is held, and `collect`.
    void begin_collection() {
        new_stamp();
        for (Term* variable : variables) variable->stamp = stamps;
        keep(truth);
    }

    void keep(Term* term) {
        each_subterm(term, stamps, [](Term*) {});
    }

    void collect() {
        rebuild(slots.size(), [&](Term* term) {
            if (term->stamp != stamps) {
                spare[term->arity].push_back(term);
                used--;
                return false;
            }
            if (term->normal && term->normal->stamp != stamps) {
                term->normal = nullptr;
                term->normal_at = 0;
            }
            if (term->reduct && term->reduct->stamp != stamps) {
                term->reduct = nullptr;
                term->rule = nullptr;
            }
            return true;
        });
    }

  private:
    // A slot has a pointer, and above it some bits of the hash. So a miss seldom touches a term.
    static constexpr int POINTER_BITS = 48;
    static constexpr size_t BLOCK = 1 << 16;

    Term* variables[ALL_VARIABLES];
    std::vector<uint64_t> slots = std::vector<uint64_t>(1024);
    size_t used = 0, room = 0;
    uint32_t stamps = 0;
    std::vector<std::unique_ptr<char[]>> blocks;
    std::vector<std::vector<Term*>> spare;  // by arity

    static Term* pointer(uint64_t slot) {
        return reinterpret_cast<Term*>(slot << (64 - POINTER_BITS) >> (64 - POINTER_BITS));
    }

    static uint64_t tagged(Term* term, uint64_t hash) {
        assert(pointer(reinterpret_cast<uint64_t>(term)) == term);
        return reinterpret_cast<uint64_t>(term) | hash >> POINTER_BITS << POINTER_BITS;
    }

    static uint64_t hash_of(int head, Term* const* arguments, int arity) {
        uint64_t hash = mix64(1, head);
        for (int i = 0; i < arity; i++) hash = mix64(hash, reinterpret_cast<uint64_t>(arguments[i]));
        return hash;
    }

    Term* allocate(int arity) {
        if (spare.size() <= size_t(arity)) spare.resize(arity + 1);
        size_t bytes = sizeof(Term) + arity * sizeof(Term*);
        void* place;
        if (spare[arity].empty()) {
            if (room < bytes) {
                room = std::max(BLOCK, bytes);
                blocks.emplace_back(new char[room]);
            }
            room -= bytes;
            place = blocks.back().get() + room;
        } else {
            place = spare[arity].back();
            spare[arity].pop_back();
        }
        return static_cast<Term*>(std::memset(place, 0, sizeof(Term)));
    }

    Term* create(int head, Term* const* arguments, int arity) {
        Term* made = allocate(arity);
        int64_t size = 1, weight = symbols[head].weight, occurrences = 0, cost = symbols[head].cost;
        for (int i = 0; i < arity; i++) {
            const Term* argument = arguments[i];
            made->arguments[i] = arguments[i];
            made->variables |= argument->variables;
            size += argument->size;
            weight += argument->weight;
            occurrences += argument->occurrences;
            cost += argument->cost;
        }
        made->head = head;
        made->arity = arity;
        made->size = std::min<int64_t>(size, HUGE_SIZE);
        made->weight = std::min<int64_t>(weight, 64 * HUGE_SIZE);
        made->occurrences = std::min<int64_t>(occurrences, HUGE_SIZE);
        made->cost = std::min<int64_t>(cost, HUGE_SIZE);
        return made;
    }

    template <class Stays>
    void rebuild(size_t size, Stays stays) {
        std::vector<uint64_t> old(size);
        old.swap(slots);
        for (size_t i = 0; i < old.size(); i++) {
            if (i + 16 < old.size()) __builtin_prefetch(pointer(old[i + 16]));
            Term* term = pointer(old[i]);
            if (!term || !stays(term)) continue;
            size_t at = hash_of(term->head, term->arguments, term->arity) & (size - 1);
            while (slots[at]) at = (at + 1) & (size - 1);
            slots[at] = old[i];
        }
    }
};

}  // namespace superposition
