// The goals of a tableau, and what can be asked about a goal's path.
#pragma once

#include "terms.hpp"

namespace connection {

constexpr int32_t NONE = -1;
constexpr int WINDOW = 12;     // goals of one clause that are compared at a time
constexpr int LOOK_BACK = 48;  // ancestors or lemmas that a goal is compared with

struct Goal {
    Ref atom;
    int32_t key, parent, depth;
    int32_t alike;            // the nearest ancestor with the same key
    int32_t opposite;         // the nearest ancestor with the complementary key
    int32_t record, literal;  // the step that made it, and its place in that step's clause
};

using Goals = Stack<Goal>;

// A set of ancestors has a bit for each depth. The top bit stands for all deeper ones.
inline uint64_t depth_bit(int depth) { return uint64_t(1) << std::min(depth, 63); }

inline int32_t add_goal(Goals& goals, Ref atom, int32_t key, int32_t parent, int32_t record,
                        int32_t literal) {
    int32_t depth = parent == NONE ? 0 : goals[parent].depth + 1;
    Goal goal{atom, key, parent, depth, NONE, NONE, record, literal};
    for (int32_t at = parent; at != NONE; at = goals[at].parent) {
        const Goal& above = goals[at];
        if (above.key >> 1 != key >> 1) continue;
        goal.alike = above.key == key ? at : above.opposite;
        goal.opposite = above.key == key ? above.opposite : at;
        break;
    }
    return goals.push(goal);
}

inline int32_t ancestor(const Goals& goals, const Goal& goal, uint32_t depth) {
    int32_t at = goal.parent;
    while (uint32_t(goals[at].depth) > depth) at = goals[at].parent;
    return at;
}

// Among the ancestors with one key, from `first` up, one whose atom is the goal's.
inline int32_t identical_ancestor(Terms& terms, const Goals& goals, const Goal& goal, int32_t first) {
    int left = LOOK_BACK;
    for (int32_t at = first; at != NONE && left--; at = goals[at].alike)
        if (terms.identical(goal.atom, goals[at].atom)) return at;
    return NONE;
}

inline bool repeats_path(Terms& terms, const Goals& goals, const Goal& goal) {
    return identical_ancestor(terms, goals, goal, goal.alike) != NONE;
}

// A new binding can make two literals of the path equal.
inline bool path_repeats(Terms& terms, const Goals& goals, int32_t last) {
    for (int left = WINDOW; last != NONE && left--; last = goals[last].parent)
        if (repeats_path(terms, goals, goals[last])) return true;
    return false;
}

}  // namespace connection
