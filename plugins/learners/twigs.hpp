// Two levels of a tree in half a cache line, which are decided without a branch.
#pragma once

#include "forest.hpp"

namespace forest {

struct alignas(32) Twig {
    static constexpr int LEVELS = 2;

    struct Test {
        uint16_t column;
        uint8_t low, span;

        bool holds(const uint8_t* codes) const { return uint8_t(codes[column] - low) < span; }
    };

    Test tests[3];
    bool goes_on[4];
    int32_t ends[4];  // a leaf's value, or the number of the twig that goes on

    size_t end_for(const uint8_t* codes) const {
        size_t side = tests[0].holds(codes);
        return 2 * side + tests[1 + side].holds(codes);
    }
};

// A twig for each of `tops`, in that order, and then those below them. A leaf's test always fails.
inline std::vector<Twig> cut_twigs(const Trees& trees, std::vector<uint32_t> tops) {
    std::vector<Twig> twigs;
    twigs.reserve(tops.size());
    auto test = [&](uint32_t at) {
        return Twig::Test{trees.nodes[at].column, trees.nodes[at].low, trees.nodes[at].span};
    };
    auto below = [&](uint32_t at, int side) {
        return trees.nodes[at].column ? trees.nodes[at].child + side : at;
    };
    for (size_t i = 0; i < tops.size(); i++) {
        uint32_t top = tops[i];
        Twig twig{{test(top), test(below(top, 0)), test(below(top, 1))}, {}, {}};
        for (int end = 0; end < 4; end++) {
            uint32_t at = below(below(top, end / 2), end % 2);
            twig.goes_on[end] = trees.nodes[at].column;
            twig.ends[end] = twig.goes_on[end] ? tops.size() : trees.leaves[at];
            if (twig.goes_on[end]) tops.push_back(at);
        }
        twigs.push_back(twig);
    }
    return twigs;
}

}  // namespace forest
