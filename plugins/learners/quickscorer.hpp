// The top of each tree, decided for all trees at once (Lucchese and others, QuickScorer, 2015).
//
// A *top* is the splits of a tree that have the most levels below them, and a mask has a bit for each of
// its exits. A split whose range has the code clears the exits below its first child. The lowest bit that is
// left is the exit taken.
#pragma once

#include <queue>

#include "../wide.hpp"
#include "subtrees.hpp"

namespace forest {

using Mask = uint32_t;
constexpr uint32_t EXITS = 8 * sizeof(Mask);

struct alignas(64) Block {
    static constexpr uint32_t TREES = 256 / sizeof(Mask);
    Mask masks[TREES];
};

WIDE inline void intersect(const Block* const* rows, size_t count, size_t blocks, Block* out) {
    using Lanes = Mask __attribute__((vector_size(32), may_alias));
    for (size_t block = 0; block < blocks; block++) {
        Lanes left[8];
        for (int i = 0; i < 8; i++) left[i] = reinterpret_cast<const Lanes*>(rows[0] + block)[i];
        for (size_t row = 1; row < count; row++)
            for (int i = 0; i < 8; i++) left[i] &= reinterpret_cast<const Lanes*>(rows[row] + block)[i];
        for (int i = 0; i < 8; i++) reinterpret_cast<Lanes*>(out + block)[i] = left[i];
    }
}

struct Code {
    uint16_t column;
    uint8_t code;
};

class QuickScorer {
  public:
    using Masks = std::vector<Block>;

    std::vector<uint32_t> exits;   // by tree, and then by bit: a node
    std::vector<uint32_t> firsts;  // by tree, where its exits begin
    Masks full;

    void build(const Trees& trees) {
        columns.resize(trees.thresholds.size());
        std::vector<uint8_t> heights(trees.nodes.size());
        for (size_t at = heights.size(); at-- > 0;)
            if (const Node& node = trees.nodes[at]; node.column)
                heights[at] = 1 + std::max(heights[node.child], heights[node.child + 1]);
        std::vector<bool> in_top(trees.nodes.size());
        for (uint32_t tree = 0; tree < trees.roots.size(); tree++) {
            choose(trees, trees.roots[tree], heights, in_top);
            firsts.push_back(exits.size());
            number_exits(trees, tree, trees.roots[tree], in_top);
        }
        full.resize(trees.roots.size() / Block::TREES + 1);
        for (Block& block : full) std::fill_n(block.masks, Block::TREES, ~Mask(0));
        for (size_t column = 0; column < columns.size(); column++) {
            bool many = columns[column].size() > FEW * full.size();
            first_rows.push_back(many ? rows.size() : 0);
            if (many) rows.resize(rows.size() + trees.thresholds[column].size() + 2);
        }
    }

    void clear(const Masks& from, const Code* codes, size_t count, Masks& out) {
        out.resize(full.size());
        if (few.size() <= count) few.resize(2 * count + 1), chosen.resize(2 * count + 2);
        const Block** last = chosen.data();
        Code* last_few = few.data();
        *last++ = from.data();
        for (const Code* at = codes; at < codes + count; at++) {
            uint32_t first = first_rows[at->column];
            const Block* row = rows[first + at->code];
            if (!row & (first != 0)) row = make_row(*at);
            *last = row, *last_few = *at;
            last += row != nullptr, last_few += !row;
        }
        intersect(chosen.data(), last - chosen.data(), full.size(), out.data());
        for (const Code* at = few.data(); at < last_few; at++) clear_singly(*at, out);
    }

    static const Mask* masks_of(const Masks& masks) { return reinterpret_cast<const Mask*>(masks.data()); }

  private:
    static constexpr size_t FEW = 3;  // splits for each block, up to which a row would be slower

    struct Split {
        Mask cleared;
        uint32_t tree;
        uint8_t low, span;
    };

    std::vector<std::vector<Split>> columns;
    // A column with many splits has a row for each code, which is made when it is first needed. The others
    // share the first rows, which stay empty.
    std::vector<uint32_t> first_rows;
    std::vector<const Block*> rows = std::vector<const Block*>(256), chosen;
    std::vector<Masks> made;
    std::vector<Code> few;
    size_t room = (64 << 20) / sizeof(Block);  // for more rows

    static void choose(const Trees& trees, uint32_t root, const std::vector<uint8_t>& heights,
                       std::vector<bool>& in_top) {
        std::priority_queue<std::pair<uint8_t, uint32_t>> open;
        open.push({heights[root], root});
        for (uint32_t exits = 1; exits < EXITS && open.top().first > Subtree::LEVELS; exits++) {
            uint32_t at = open.top().second;
            open.pop();
            in_top[at] = true;
            for (uint32_t child : {trees.nodes[at].child, trees.nodes[at].child + 1})
                open.push({heights[child], child});
        }
    }

    // Returns the exits below the node.
    Mask number_exits(const Trees& trees, uint32_t tree, uint32_t at, const std::vector<bool>& in_top) {
        if (!in_top[at]) {
            exits.push_back(at);
            return Mask(1) << (exits.size() - 1 - firsts.back());
        }
        const Node& node = trees.nodes[at];
        Mask first = number_exits(trees, tree, node.child, in_top);
        columns[node.column].push_back({first, tree, node.low, node.span});
        return first | number_exits(trees, tree, node.child + 1, in_top);
    }

    void clear_singly(Code code, Masks& out) const {
        Mask* masks = reinterpret_cast<Mask*>(out.data());
        for (const Split& split : columns[code.column])
            masks[split.tree] &= ~(split.cleared & -Mask(uint8_t(code.code - split.low) < split.span));
    }

    const Block* make_row(Code code) {
        if (room < full.size()) return nullptr;
        room -= full.size();
        clear_singly(code, made.emplace_back(full));
        return rows[first_rows[code.column] + code.code] = made.back().data();
    }
};

}  // namespace forest
