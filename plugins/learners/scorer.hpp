// The fast path through a forest.
//
// One problem switches on few of a model's conditions, because it has few of the symbols. So the
// scorer walks copies of the trees that lack every split whose condition has not been on yet, and
// rebuilds a copy when that changes. Scores are cached by the set of conditions that are on.
#pragma once

#include "forest.hpp"

namespace forest {

class Scorer : public Trees {
  public:
    void prepare() {
        size_t count = conditions.size() + 1;
        on.assign(count, 0);
        waiting.assign(count, {});
        sums.assign(first_condition.size(), {0, false});
        small.resize(nodes.size());
        small_leaves.resize(nodes.size());
        depths.resize(roots.size());
        cache.assign(CACHE_SIZE, {1, 0});
        reset();
    }

    void reset() {
        share(nullptr, 0);
        seen.assign(on.size(), 0);
        for (auto& trees : waiting) trees.clear();
        is_stale.assign(roots.size(), 1);
        stale.clear();
        for (uint32_t tree = 0; tree < roots.size(); tree++) stale.push_back(tree);
    }

    void share(const Entry* entries, size_t count) {
        revert(0, 0);
        key = 0;
        add(entries, count);
    }

    // The sum of the leaves for the shared vector plus this one.
    double score(const Entry* entries, size_t count) {
        size_t changes = changed.size(), flips = flipped.size();
        uint64_t shared_key = key;
        add(entries, count);
        Cached& cached = cache[key % CACHE_SIZE];
        if (cached.key != key) cached = {key, walk()};
        revert(changes, flips);
        key = shared_key;
        return cached.sum * unit;
    }

  private:
    static constexpr uint32_t CACHE_SIZE = 1 << 14, LANES = 8;

    struct Sum {
        float value;
        bool touched;
    };
    struct Change {
        uint32_t column;
        float before;
    };
    struct Cached {
        uint64_t key;
        int64_t sum;
    };

    std::vector<Sum> sums;          // by column
    std::vector<uint8_t> on, seen;  // by condition
    std::vector<Change> changed;
    std::vector<uint32_t> flipped;
    uint64_t key = 0;
    std::vector<Cached> cache;

    std::vector<Node> small;
    std::vector<int32_t> small_leaves;
    std::vector<uint8_t> depths, is_stale;       // by tree
    std::vector<std::vector<uint32_t>> waiting;  // by condition, the trees that left it out
    std::vector<uint32_t> stale, order;
    std::vector<uint8_t> group_depths;

    static uint64_t scramble(uint64_t z) {
        z *= 0x9e3779b97f4a7c15;
        z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
        z = (z ^ z >> 27) * 0x94d049bb133111eb;
        return z ^ z >> 31;
    }

    void add(const Entry* entries, size_t count) {
        size_t first = changed.size(), last = first;
        changed.resize(first + count + 1);
        for (const Entry* entry = entries; entry < entries + count; entry++) {
            uint32_t column = entry->index < column_of.size() ? column_of[entry->index] : 0;
            Sum& sum = sums[column];
            changed[last] = {column, sum.value};
            last += !sum.touched;
            sum = {sum.value + entry->value, true};
        }
        changed.resize(last);
        for (size_t i = first; i < last; i++) {
            uint32_t column = changed[i].column;
            float value = sums[column].value;
            sums[column].touched = false;
            for (uint32_t c = first_condition[column]; c < first_condition[column + 1]; c++) {
                const Condition& condition = conditions[c];
                bool holds = (value != 0) & ((value < condition.threshold) == condition.when_below);
                if (holds != on[condition.number]) flip(condition.number);
            }
        }
    }

    void flip(uint32_t condition) {
        on[condition] ^= 1;
        key ^= scramble(condition);
        flipped.push_back(condition);
        if (seen[condition]) return;
        seen[condition] = 1;
        for (uint32_t tree : waiting[condition])
            if (!is_stale[tree]) is_stale[tree] = 1, stale.push_back(tree);
    }

    void revert(size_t changes, size_t flips) {
        for (; changed.size() > changes; changed.pop_back())
            sums[changed.back().column].value = changed.back().before;
        for (; flipped.size() > flips; flipped.pop_back()) on[flipped.back()] ^= 1;
    }

    // Copies the subtree at `from` to `to`, and returns its depth.
    int shrink(uint32_t tree, uint32_t from, uint32_t to, uint32_t& free) {
        Node node = nodes[from];
        for (; node.condition && !seen[node.condition]; node = nodes[from = node.child]) {
            auto& trees = waiting[node.condition];
            if (std::find(trees.begin(), trees.end(), tree) == trees.end()) trees.push_back(tree);
        }
        if (!node.condition) return small[to] = {0, to}, small_leaves[to] = leaves[from], 0;
        uint32_t child = free;
        free += 2;
        small[to] = {node.condition, child};
        int off = shrink(tree, node.child, child, free);
        return 1 + std::max(off, shrink(tree, node.child + 1, child + 1, free));
    }

    // Trees of like depth are walked together, so that few steps idle at a leaf.
    void refresh() {
        for (uint32_t tree : stale) {
            uint32_t free = roots[tree] + 1;
            depths[tree] = shrink(tree, roots[tree], roots[tree], free);
            is_stale[tree] = 0;
        }
        stale.clear();
        uint32_t place[MAX_DEPTH + 2] = {};
        for (uint8_t depth : depths) place[depth + 1]++;
        for (uint32_t depth = 1; depth <= MAX_DEPTH; depth++) place[depth] += place[depth - 1];
        order.resize(roots.size());
        group_depths.assign(roots.size() / LANES + 1, 0);
        for (uint32_t tree = 0; tree < roots.size(); tree++) {
            uint32_t at = place[depths[tree]]++;
            order[at] = roots[tree];
            group_depths[at / LANES] = std::max(group_depths[at / LANES], depths[tree]);
        }
    }

    template <uint32_t N>
    int64_t walk_group(uint32_t first) const {
        const Node* tree = small.data();
        const uint8_t* is_on = on.data();
        uint32_t at[N];
        for (uint32_t i = 0; i < N; i++) at[i] = order[first + i];
        for (int depth = group_depths[first / LANES]; depth > 0; depth--)
            for (uint32_t i = 0; i < N; i++) at[i] = tree[at[i]].child + is_on[tree[at[i]].condition];
        int64_t sum = 0;
        for (uint32_t i = 0; i < N; i++) sum += small_leaves[at[i]];
        return sum;
    }

    int64_t walk() {
        if (!stale.empty()) refresh();
        int64_t sum = 0;
        uint32_t first = 0;
        for (; first + LANES <= order.size(); first += LANES) sum += walk_group<LANES>(first);
        for (; first < order.size(); first++) sum += walk_group<1>(first);
        return sum;
    }
};

}  // namespace forest
