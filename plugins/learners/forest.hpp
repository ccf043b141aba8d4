// Regression trees over sparse vectors, in a form that needs no branch to walk.
//
// A feature's value becomes a one-byte *code*: 0 if it is absent, or else one more than the number
// of the feature's thresholds that it reaches. A split then asks whether a code is in a range.
// Leaves are integers, so a score does not depend on the order in which trees are summed.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <stdexcept>
#include <vector>

namespace forest {

struct Entry {
    uint32_t index;
    float value;
};

enum Kind : uint8_t { LEAF, ABSENT_GOES_LEFT, ABSENT_GOES_RIGHT };

// Codes in the range go to `child + 1`, and all others to `child`. A leaf has column 0 and an empty
// range, and is its own child.
struct Node {
    uint32_t child;
    uint16_t column;
    uint8_t low, span;
};

// The trees as they were trained.
class Trees {
  public:
    static constexpr uint32_t MAX_FEATURE = 1 << 24, MAX_COLUMNS = 65535;
    static constexpr uint32_t MAX_DEPTH = 255, MAX_THRESHOLDS = 254;

    std::vector<Node> nodes;
    std::vector<int32_t> leaves;
    std::vector<uint32_t> roots;
    std::vector<uint16_t> column_of;             // by feature; 0 if no tree asks for it
    std::vector<std::vector<float>> thresholds;  // by column, rising
    double unit = 1;

    // The arrays list each tree in prefix order. Throws if they are not trees.
    void read(const uint8_t* kinds, const char* features, const char* values, uint32_t count) {
        Reading reading{kinds, features, values, count};
        thresholds.resize(1);
        nodes.reserve(count);
        reading.numbers.resize(count + 2 * MAX_DEPTH + 3);
        double reach = 0;
        while (reading.at < count) {
            roots.push_back(nodes.size());
            nodes.emplace_back();
            reach += read_node(reading, roots.back(), 0);
        }
        unit = std::max(reach, 1e-30) / (1 << 30);
        leaves.resize(nodes.size());
        for (size_t i = 0; i < nodes.size(); i++) {
            Node& node = nodes[i];
            if (!node.column) {
                leaves[i] = std::lround(reading.numbers[i] / unit);
                continue;
            }
            uint8_t reached = code(node.column, reading.numbers[i]);
            node.span = node.low ? reached - 1 : 256 - reached;
            node.low = node.low ? 1 : reached;
        }
    }

    // For a value that is present.
    uint8_t code(uint16_t column, float value) const {
        int reached = 0;
        for (float threshold : thresholds[column]) reached += !(value < threshold);
        return 1 + reached;
    }

  private:
    struct Reading {
        const uint8_t* kinds;
        const char *features, *values;
        uint32_t count, at = 0;
        std::vector<float> numbers = {};  // by node, its threshold or leaf value
    };

    // Returns the size of the largest leaf below. Until `read` sets the ranges, `low` says whether
    // absent features go right.
    double read_node(Reading& reading, uint32_t node, uint32_t depth) {
        if (reading.at == reading.count) throw std::invalid_argument("a tree is cut short");
        if (depth > MAX_DEPTH) throw std::invalid_argument("a tree is deeper than the limit of 255");
        uint8_t kind = reading.kinds[reading.at];
        uint32_t feature;
        float value;
        std::memcpy(&feature, reading.features + 4 * size_t(reading.at), 4);
        std::memcpy(&value, reading.values + 4 * size_t(reading.at++), 4);
        bool sound = kind == LEAF ? std::isfinite(value) : !std::isnan(value);
        if (!sound || kind > ABSENT_GOES_RIGHT || feature >= MAX_FEATURE)
            throw std::invalid_argument("a node is malformed");
        reading.numbers[node] = value;
        if (kind == LEAF) {
            nodes[node] = {node, 0, 0, 0};
            return std::abs(value);
        }
        bool absent_right = kind == ABSENT_GOES_RIGHT;
        uint32_t child = nodes.size();
        nodes[node] = {child, add_threshold(feature, value), absent_right, 0};
        nodes.resize(child + 2);
        double left = read_node(reading, child + absent_right, depth + 1);
        return std::max(left, read_node(reading, child + !absent_right, depth + 1));
    }

    // Returns the feature's column.
    uint16_t add_threshold(uint32_t feature, float value) {
        if (feature >= column_of.size()) column_of.resize(feature + 1);
        if (!column_of[feature]) {
            if (thresholds.size() > MAX_COLUMNS)
                throw std::invalid_argument("the trees use more than the limit of 65,535 features");
            column_of[feature] = thresholds.size();
            thresholds.emplace_back();
        }
        auto& own = thresholds[column_of[feature]];
        auto place = std::lower_bound(own.begin(), own.end(), value);
        if (place == own.end() || *place != value) own.insert(place, value);
        if (own.size() > MAX_THRESHOLDS)
            throw std::invalid_argument("a feature has more than the limit of 254 thresholds");
        return column_of[feature];
    }
};

}  // namespace forest
