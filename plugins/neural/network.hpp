// modules.py's Network. The first layer is a sum of rows, so the actions of a state share the state's part.
#pragma once

#include <cmath>

#include "../memo.hpp"
#include "layers.hpp"

namespace neural {

struct Entry {
    uint32_t index;
    float value;
};

class Network {
  public:
    GraphNetwork graph;
    size_t hidden = 0, narrow = 0, slot_count = 0, first_pointer = 0, slot_size = 1;
    Floats steps, slots, first_bias, second, second_bias, last, last_bias;

    void add_column(uint32_t feature, const Floats& thresholds) {
        column_of.resize(feature + 2);
        column_of[feature] = columns.size();
        Column& column = columns.emplace_back(Column{bins, thresholds});
        for (uint32_t value = 0; value < SMALL; value++)
            column.small_bins[value] = column.count_reached(value);
        for (size_t at = (bins + 1) * hidden; at < (bins + 1 + thresholds.size()) * hidden; at++)
            steps[at] += steps[at - hidden];
        bins += 1 + thresholds.size();
    }

    void read_graph(const uint8_t* labels, size_t count, const uint16_t* edges, size_t edge_count) {
        nodes = graph.embed(labels, count, edges, edge_count);
        node_count = count;
        projected.assign(slot_count * count, {});
        forget();
    }

    void share(const Entry* entries, size_t count) {
        for (uint16_t column : shared_columns) columns[column].shared = 0;
        shared = first_bias;
        add(entries, count, shared.data());
        shared_columns.assign(touched.begin(), touched.begin() + touched_count);
        for (uint16_t column : shared_columns) columns[column].shared = columns[column].own;
        may_recall = std::none_of(shared_columns.begin(), shared_columns.end(),
                                  [&](uint16_t one) { return columns[one].kept; });
    }

    float score(const Entry* entries, size_t count) {
        latest.assign(hidden, 0);
        add(entries, count, latest.data());
        return finish(latest.data());
    }

    void remember(uint64_t name) {
        auto is_shared = [&](uint16_t column) { return columns[column].shared != 0; };
        if (std::any_of(touched.begin(), touched.begin() + touched_count, is_shared)) return;
        if (kept_rows.size() > MOST_KEPT) forget();
        kept.put(name, kept_rows.size());
        kept_rows.insert(kept_rows.end(), latest.begin(), latest.end());
        for (size_t i = 0; i < touched_count; i++) columns[touched[i]].kept = true;
    }

    bool recall(uint64_t name, double& score) {
        const uint32_t* found = may_recall ? kept.find(name) : nullptr;
        if (found) score = finish(&kept_rows[*found]);
        return found;
    }

  private:
    static constexpr uint32_t SMALL = 32, MOST_KEPT = 1 << 21;

    struct Column {
        size_t first_bin = 0;
        Floats thresholds = {};
        float shared = 0, own = 0;  // sums of its values
        uint64_t stamp = 0;
        bool kept = false;               // some remembered vector has it
        uint8_t small_bins[SMALL] = {};  // most values are small counts

        size_t count_reached(float value) const {
            size_t reached = 0;
            for (float threshold : thresholds) reached += threshold <= value;
            return reached;
        }
        size_t bin(float value) const {
            uint32_t whole = std::min(float(SMALL - 1), std::abs(value));
            return first_bin + (whole == value ? small_bins[whole] : count_reached(value));
        }
    };

    std::vector<uint16_t> column_of = {0};  // by feature; the last stands for all later ones
    std::vector<Column> columns = {{}};     // the first takes what is unknown
    std::vector<uint16_t> touched, shared_columns;
    size_t bins = 0, touched_count = 0, node_count = 0;
    uint64_t stamp = 0;
    Floats nodes, shared, latest, first, after_first, kept_rows;
    Memo<uint32_t, 14> kept;
    bool may_recall = true;
    std::vector<Floats> projected;  // by slot and node, each made when it is first needed
    Sum sum, projecting;

    void forget() {
        kept.clear();
        kept_rows.clear();
        for (Column& column : columns) column.kept = false;
    }

    float finish(const float* own) {
        first.resize(hidden);
        for (size_t i = 0; i < hidden; i++) first[i] = shared[i] + own[i];
        after_first = second_bias;
        sum.add_product(first.data(), hidden, second.data(), narrow, true);
        sum.add_to(after_first.data(), narrow);
        float total = last_bias[0];
        for (size_t i = 0; i < narrow; i++) total += std::max(after_first[i], 0.f) * last[i];
        return total;
    }

    void add(const Entry* entries, size_t count, float* out) {
        if (touched.size() < count) touched.resize(2 * count);
        touched_count = 0;
        stamp++;
        for (const Entry* entry = entries; entry < entries + count; entry++) {
            uint16_t number = column_of[std::min<size_t>(entry->index, column_of.size() - 1)];
            if (!number) {
                point(entry->index - first_pointer, entry->value);
                continue;
            }
            Column& column = columns[number];
            bool again = column.stamp == stamp;
            touched[touched_count] = number;
            touched_count += !again;
            column.own = entry->value + (again ? column.own : 0);
            column.stamp = stamp;
        }
        for (size_t i = 0; i < touched_count; i++) {
            const Column& column = columns[touched[i]];
            if (column.shared != 0) sum.add(&steps[column.bin(column.shared) * hidden], -1);
            if (float total = column.shared + column.own) sum.add(&steps[column.bin(total) * hidden], 1);
        }
        sum.add_to(out, hidden);
    }

    void point(size_t pointer, float weight) {
        if (pointer >= slot_count * slot_size) return;
        size_t slot = uint32_t(pointer) / uint32_t(slot_size), node = pointer - slot * slot_size,
               size = graph.embedding;
        if (node >= node_count) return;
        Floats& row = projected[slot * node_count + node];
        if (row.empty()) {
            row.resize(hidden);
            projecting.add_product(&nodes[node * size], size, &slots[slot * size * hidden], hidden);
            projecting.add_to(row.data(), hidden);
        }
        sum.add(row.data(), weight);
    }
};

}  // namespace neural
