// Two levels of a tree in half a cache line, which are decided without a branch.
#pragma once

#include "forest.hpp"

namespace forest {

struct alignas(32) Subtree {
    static constexpr int LEVELS = 2;

    struct Test {
        uint16_t column;
        uint8_t low, span;

        bool holds(const uint8_t* codes) const { return uint8_t(codes[column] - low) < span; }
    };

    Test tests[3];
    bool goes_on[4];
    int32_t ends[4];  // a leaf's value, or the number of the subtree that goes on

    size_t end_for(const uint8_t* codes) const {
        size_t side = tests[0].holds(codes);
        return 2 * side + tests[1 + side].holds(codes);
    }
};

// A subtree for each of `tops`, in that order, and then those below them. A leaf's test always fails.
inline std::vector<Subtree> cut_subtrees(const Trees& trees, std::vector<uint32_t> tops) {
    std::vector<Subtree> subtrees;
    subtrees.reserve(tops.size());
    auto test = [&](uint32_t at) {
        return Subtree::Test{trees.nodes[at].column, trees.nodes[at].low, trees.nodes[at].span};
    };
    auto below = [&](uint32_t at, int side) {
        return trees.nodes[at].column ? trees.nodes[at].child + side : at;
    };
    for (size_t i = 0; i < tops.size(); i++) {
        uint32_t top = tops[i];
        Subtree subtree{{test(top), test(below(top, 0)), test(below(top, 1))}, {}, {}};
        for (int end = 0; end < 4; end++) {
            uint32_t at = below(below(top, end / 2), end % 2);
            subtree.goes_on[end] = trees.nodes[at].column;
            subtree.ends[end] = subtree.goes_on[end] ? tops.size() : trees.leaves[at];
            if (subtree.goes_on[end]) tops.push_back(at);
        }
        subtrees.push_back(subtree);
    }
    return subtrees;
}

}  // namespace forest
