// The fast path through a forest.
//
// The tops of the trees are decided together, for the shared vector only once, and the rest of each tree
// is walked. Scores are cached by a hash of the codes.
#pragma once

#include <cassert>
#include <random>

#include "../memo.hpp"
#include "quickscorer.hpp"

namespace forest {

class Scorer : public Trees {
  public:
    void prepare() {
        size_t count = thresholds.size();
        std::mt19937_64 random;
        columns.resize(count);
        for (size_t number = 0; number < count; number++) {
            columns[number].weight = random() | 1;
            for (uint32_t value = 1; value < SMALL; value++)
                columns[number].small_codes[value] = code(number, value);
        }
        column_of.push_back(0);         // for every feature past the known ones
        changed.resize(2 * count + 1);  // a column changes once for the shared vector, and once more
        new_codes.resize(changed.size());
        codes.resize(count);
        tops.build(*this);
        subtrees = cut_subtrees(*this, tops.exits);
        walking.resize(roots.size());
    }

    void share(const Entry* entries, size_t count) {
        revert(0);
        key = 0;
        shared_cleared = false;
        add(entries, count);
        may_recall = std::none_of(&changed[0], &changed[changes],
                                  [&](Change one) { return columns[one.column].kept; });
    }

    // The sum of the leaves for the shared vector plus this one.
    double score(const Entry* entries, size_t count) {
        uint32_t shared_changes = changes;
        uint64_t shared_key = key;
        add(entries, count);
        apart =
            std::none_of(&changed[shared_changes], &changed[changes], [](Change one) { return one.code; });
        latest = {key - shared_key, shared_changes, changes - shared_changes};
        const int64_t* known = sums.find(key);
        if (!known && apart) decide_tops(shared_changes, &new_codes[latest.first], latest.count);
        if (!known && !apart) decide_tops_afresh();
        int64_t sum = known ? *known : walk(key);
        revert(shared_changes);
        key = shared_key;
        return sum * unit;
    }

    void remember(uint64_t name) {
        if (!apart) return;
        if (kept_codes.size() > MOST_KEPT) {
            kept.clear();
            kept_codes.clear();
            for (Column& column : columns) column.kept = false;
        }
        kept.put(name, {latest.key, uint32_t(kept_codes.size()), latest.count});
        const Code *first = &new_codes[latest.first], *end = first + latest.count;
        kept_codes.insert(kept_codes.end(), first, end);
        for (; first < end; first++) columns[first->column].kept = true;
    }

    bool recall(uint64_t name, double& score) {
        const Kept* found = may_recall ? kept.find(name) : nullptr;
        if (!found) return false;
        if (const int64_t* known = sums.find(key + found->key)) {
            score = *known * unit;
            return true;
        }
        const Code *first = kept_codes.data() + found->first, *end = first + found->count;
        for (const Code* at = first; at < end; at++) codes[at->column] = at->code;
        decide_tops(changes, first, found->count);
        score = walk(key + found->key) * unit;
        for (const Code* at = first; at < end; at++) codes[at->column] = 0;
        return true;
    }

  private:
    static constexpr uint32_t SMALL = 18, MOST_KEPT = 1 << 20;

    struct alignas(32) Column {
        uint64_t weight;  // of its code in the hash
        float sum = 0;
        uint8_t touched = 0;
        bool kept = false;                // some remembered vector has it
        uint8_t small_codes[SMALL] = {};  // most values are small counts
    };
    struct Change {
        float sum;
        uint16_t column;
        uint8_t code;
    };
    struct Kept {
        uint64_t key;  // what it adds to the hash
        uint32_t first, count;
    };

    std::vector<Column> columns;
    std::vector<Entry> used;
    std::vector<Change> changed;
    uint32_t changes = 0;
    uint64_t key = 0;
    Memo<int64_t, 15> sums;
    Memo<Kept, 15> kept;
    std::vector<Code> kept_codes;
    Kept latest;
    bool apart = true, may_recall = true;  // the shared vector has no column of the latest, nor of a kept one

    std::vector<uint8_t> codes;   // by column
    std::vector<Code> new_codes;  // by change
    QuickScorer tops;
    QuickScorer::Masks of_shared, masks;
    bool shared_cleared = false;
    std::vector<Subtree> subtrees;
    std::vector<uint32_t> walking;

    // The first two loops do not branch on the data, which a processor could not predict.
    void add(const Entry* entries, size_t count) {
        if (used.size() <= count) used.resize(2 * count + 1);
        Entry* last = used.data();
        const uint16_t* column_at = column_of.data();
        for (size_t i = 0, unknown = column_of.size() - 1; i < count; i++) {
            uint32_t column = column_at[std::min<size_t>(entries[i].index, unknown)];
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
        assert(changes < changed.size());
        uint64_t hash = key;
        uint8_t* code_of = codes.data();
        Code* noted = new_codes.data() + (first - changed.data());
        for (; first < change; first++) {
            Column& column = all[first->column];
            uint32_t whole = std::min(std::abs(column.sum), float(SMALL - 1));
            uint8_t now = whole == column.sum ? column.small_codes[whole] : code(first->column, column.sum);
            uint16_t number = first->column;
            first->code = code_of[number];
            hash += column.weight * (now - first->code);
            *noted++ = {number, now};
            code_of[number] = now, column.touched = 0;
        }
        key = hash;
    }

    void revert(uint32_t kept) {
        Column* all = columns.data();
        uint8_t* code_of = codes.data();
        for (const Change *at = changed.data() + changes, *end = changed.data() + kept; at > end;) {
            at--;
            all[at->column].sum = at->sum;
            code_of[at->column] = at->code;
        }
        changes = kept;
    }

    void decide_tops(uint32_t shared, const Code* own, size_t count) {
        if (shared && !shared_cleared) tops.clear(tops.full, new_codes.data(), shared, of_shared);
        shared_cleared = true;
        tops.clear(shared ? of_shared : tops.full, own, count, masks);
    }

    // Where a column is in both vectors, since what the shared one has cleared cannot be undone.
    void decide_tops_afresh() {
        std::vector<Code> all(new_codes.begin(), new_codes.begin() + changes);
        for (Code& one : all) one.code = codes[one.column];
        tops.clear(tops.full, all.data(), changes, masks);
    }

    int64_t walk(uint64_t hash) {
        int64_t sum = sum_of_subtrees();
        sums.put(hash, sum);
        return sum;
    }

    // No tree waits for another, so the processor has many under way.
    __attribute__((noinline)) int64_t sum_of_subtrees() {
        const Mask* left = QuickScorer::masks_of(masks);
        const uint8_t* code_of = codes.data();
        const Subtree* all = subtrees.data();
        size_t count = roots.size();
        const uint32_t* firsts = tops.firsts.data();
        int64_t sum = 0;
        if (subtrees.size() == tops.exits.size()) {  // as with up to seven levels
#pragma GCC unroll 4
            for (size_t tree = 0; tree < count; tree++) {
                const Subtree& subtree = all[firsts[tree] + __builtin_ctz(left[tree])];
                sum += subtree.ends[subtree.end_for(code_of)];
            }
            return sum;
        }
        uint32_t* at = walking.data();
        for (size_t tree = 0; tree < count; tree++) at[tree] = firsts[tree] + __builtin_ctz(left[tree]);
        while (count) {
            for (size_t i = 0; i < count; i++) {
                const Subtree& subtree = all[at[i]];
                size_t end = subtree.end_for(code_of);
                int32_t goes_on = subtree.goes_on[end];
                sum += subtree.ends[end] & (goes_on - 1);
                at[i] = subtree.ends[end] & -goes_on;
            }
            size_t kept = 0;
            for (size_t i = 0; i < count; i++) kept += (at[kept] = at[i]) != 0;
            count = kept;
        }
        return sum;
    }
};

}  // namespace forest
