// The fast path through a forest.
//
// One problem has few of the symbols that a model knows. So the scorer walks copies of the trees
// that lack every split whose range no vector has reached yet, and rebuilds a copy when that
// changes. Scores are cached by a hash of the codes.
#pragma once

#include "forest.hpp"

namespace forest {

class Scorer : public Trees {
  public:
    void prepare() {
        size_t count = thresholds.size();
        columns.resize(count);
        for (size_t column = 0; column < count; column++)
            for (uint32_t value = 1; value < SMALL; value++)
                columns[column].small_codes[value] = code(column, value);
        codes.assign(count, 0);
        waiting.resize(count);
        changed.resize(2 * count + 1);  // a column changes once for the shared vector, and once more
        small.resize(nodes.size());
        small_leaves.resize(nodes.size());
        depths.resize(roots.size());
        cache.assign(CACHE_SIZE, {1, 0});
        reset();
    }

    void reset() {
        share(nullptr, 0);
        for (Column& column : columns) column.lowest = 255, column.highest = 0;
        for (auto& trees : waiting) trees.clear();
        is_stale.assign(roots.size(), 1);
        stale.clear();
        for (uint32_t tree = 0; tree < roots.size(); tree++) stale.push_back(tree);
    }

    void share(const Entry* entries, size_t count) {
        revert(0);
        key = 0;
        add(entries, count);
    }

    // The sum of the leaves for the shared vector plus this one.
    double score(const Entry* entries, size_t count) {
        uint32_t shared_changes = changes;
        uint64_t shared_key = key;
        add(entries, count);
        Cached& cached = cache[key % CACHE_SIZE];
        if (cached.key != key) cached = {key, walk()};
        revert(shared_changes);
        key = shared_key;
        return cached.sum * unit;
    }

  private:
    static constexpr uint32_t CACHE_SIZE = 1 << 14, LANES = 8, SMALL = 24;

    struct alignas(32) Column {
        float sum = 0;
        uint8_t touched = 0;
        uint8_t lowest = 255, highest = 0;  // of the codes that this problem has had
        uint8_t small_codes[SMALL] = {};    // most values are small counts
    };
    struct Change {
        float sum;
        uint16_t column;
        uint8_t code;
    };
    struct Cached {
        uint64_t key;
        int64_t sum;
    };

    std::vector<Column> columns;
    std::vector<uint8_t> codes;  // by column
    std::vector<Entry> used;
    std::vector<Change> changed;
    uint32_t changes = 0;
    uint64_t key = 0;
    std::vector<Cached> cache;

    std::vector<Node> small;
    std::vector<int32_t> small_leaves;
    std::vector<uint8_t> depths, is_stale;       // by tree
    std::vector<std::vector<uint32_t>> waiting;  // by column, the trees that left out a split on it
    std::vector<uint32_t> stale, order;
    std::vector<uint8_t> group_depths;

    static uint64_t scramble(uint32_t column, uint8_t code) {
        uint64_t z = (uint64_t(column) << 8 | code) * 0x9e3779b97f4a7c15;
        z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
        return z ^ z >> 29;
    }

    // The first two loops do not branch on the data, which a processor could not predict.
    void add(const Entry* entries, size_t count) {
        if (used.size() <= count) used.resize(2 * count + 1);
        Entry* last = used.data();
        const uint16_t* column_at = column_of.data();
        for (size_t i = 0, known = column_of.size(); i < count; i++) {
            uint32_t column = entries[i].index < known ? column_at[entries[i].index] : 0;
            *last = {column, entries[i].value};
            last += column != 0;
        }
        Column* all = columns.data();
        Change *first = changed.data() + changes, *change = first;
        for (const Entry* entry = used.data(); entry < last; entry++) {
            Column& column = all[entry->index];
            change->sum = column.sum, change->column = entry->index;
            change += !column.touched;
            column.sum += entry->value, column.touched = 1;
        }
        changes += change - first;
        uint8_t* code_of = codes.data();
        uint64_t flips = 0;
        for (; first < change; first++) {
            uint32_t number = first->column;
            Column& column = all[number];
            float sum = column.sum;
            bool is_small = sum >= 0 && sum < SMALL && sum == int(sum);
            uint8_t now = is_small ? column.small_codes[int(sum)] : code(number, sum);
            first->code = code_of[number];
            flips ^= scramble(number, first->code) ^ scramble(number, now);
            code_of[number] = now, column.touched = 0;
            if (now && (now < column.lowest || now > column.highest)) widen(number, now);
        }
        key ^= flips;
    }

    void widen(uint32_t number, uint8_t code) {
        Column& column = columns[number];
        column.lowest = std::min(column.lowest, code), column.highest = std::max(column.highest, code);
        for (uint32_t tree : waiting[number])
            if (!is_stale[tree]) is_stale[tree] = 1, stale.push_back(tree);
        waiting[number].clear();
    }

    void revert(uint32_t kept) {
        Column* all = columns.data();
        uint8_t* code_of = codes.data();
        for (const Change *at = changed.data() + changes, *end = changed.data() + kept; at > end;)
            at--, all[at->column].sum = at->sum, code_of[at->column] = at->code;
        changes = kept;
    }

    bool is_reached(Node node) const {
        const Column& column = columns[node.column];
        return column.highest >= node.low && column.lowest < node.low + node.span;
    }

    // Copies the subtree at `from` to `to`, and returns its depth.
    int shrink(uint32_t tree, uint32_t from, uint32_t to, uint32_t& free) {
        Node node = nodes[from];
        for (; node.column && !is_reached(node); node = nodes[from = node.child]) {
            auto& trees = waiting[node.column];
            if (std::find(trees.begin(), trees.end(), tree) == trees.end()) trees.push_back(tree);
        }
        if (!node.column) return small[to] = {to, 0, 0, 0}, small_leaves[to] = leaves[from], 0;
        uint32_t child = free;
        free += 2;
        small[to] = {child, node.column, node.low, node.span};
        int outside = shrink(tree, node.child, child, free);
        return 1 + std::max(outside, shrink(tree, node.child + 1, child + 1, free));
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
        const uint8_t* code_of = codes.data();
        uint32_t at[N];
        for (uint32_t i = 0; i < N; i++) at[i] = order[first + i];
        for (int depth = group_depths[first / LANES]; depth > 0; depth--)
            for (uint32_t i = 0; i < N; i++) at[i] = tree[at[i]].next(code_of);
        int64_t sum = 0;
        for (uint32_t i = 0; i < N; i++) sum += small_leaves[at[i]];
        return sum;
    }

    // Not inlined, so that its lanes get the registers.
    __attribute__((noinline)) int64_t walk() {
        if (!stale.empty()) refresh();
        int64_t sum = 0;
        uint32_t first = 0;
        for (; first + LANES <= order.size(); first += LANES) sum += walk_group<LANES>(first);
        for (; first < order.size(); first++) sum += walk_group<1>(first);
        return sum;
    }
};

}  // namespace forest
