// Scores sparse vectors with regression trees.
//
// Each split is a *condition*: "this feature is present and leaves the branch for absent ones".
// A vector switches a few conditions on, and a step down a tree is one addition, with no branch.
// Leaves are integers, so a score does not depend on the order in which trees are summed.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <stdexcept>
#include <unordered_map>
#include <vector>

namespace forest {

struct Entry {
    uint32_t index;
    float value;
};

enum Kind : uint8_t { LEAF, ABSENT_GOES_LEFT, ABSENT_GOES_RIGHT };

struct Condition {
    float threshold;
    bool when_below;
    uint32_t number;
};

// The children are at `child` (condition off) and `child + 1`. A leaf has condition 0, which is
// never on, and is its own child.
struct Node {
    uint32_t condition, child;
};

// The trees as they were trained.
class Trees {
  public:
    static constexpr uint32_t MAX_FEATURE = 1 << 24, MAX_COLUMNS = 65535, MAX_DEPTH = 255;

    std::vector<Node> nodes;
    std::vector<int32_t> leaves;
    std::vector<uint32_t> roots;
    std::vector<uint16_t> column_of;        // by feature; 0 if no tree asks for it
    std::vector<uint32_t> first_condition;  // by column
    std::vector<Condition> conditions;
    double unit = 1;

    // The arrays list each tree in prefix order. Throws if they are not trees.
    void read(const uint8_t* kinds, const char* features, const char* values, uint32_t count) {
        Reading reading{kinds, features, values, count};
        reading.by_column.resize(1);
        double reach = 0;
        while (reading.at < count) {
            roots.push_back(nodes.size());
            nodes.emplace_back();
            reach += read_node(reading, roots.back(), 0);
        }
        unit = std::max(reach, 1e-30) / (1 << 30);
        for (float leaf : reading.leaves) leaves.push_back(std::lround(leaf / unit));
        leaves.resize(nodes.size());
        for (auto& column : reading.by_column) {
            first_condition.push_back(conditions.size());
            conditions.insert(conditions.end(), column.begin(), column.end());
        }
        first_condition.push_back(conditions.size());
    }

  private:
    struct Reading {
        const uint8_t* kinds;
        const char *features, *values;
        uint32_t count, at = 0;
        std::vector<float> leaves = {};
        std::vector<std::vector<Condition>> by_column = {};
        std::unordered_map<uint64_t, uint32_t> numbers = {};
    };

    // Returns the size of the largest leaf below.
    double read_node(Reading& reading, uint32_t node, uint32_t depth) {
        if (reading.at == reading.count) throw std::invalid_argument("a tree is cut short");
        if (depth > MAX_DEPTH) throw std::invalid_argument("a tree is deeper than the limit of 255");
        uint8_t kind = reading.kinds[reading.at];
        uint32_t feature, bits;
        float value;
        std::memcpy(&feature, reading.features + 4 * size_t(reading.at), 4);
        std::memcpy(&bits, reading.values + 4 * size_t(reading.at++), 4);
        std::memcpy(&value, &bits, 4);
        if (kind > ABSENT_GOES_RIGHT || feature >= MAX_FEATURE || std::isnan(value) ||
            (kind == LEAF && std::isinf(value)))
            throw std::invalid_argument("a node is malformed");
        if (kind == LEAF) {
            nodes[node] = {0, node};
            reading.leaves.resize(nodes.size());
            return std::abs(reading.leaves[node] = value);
        }
        bool when_below = kind == ABSENT_GOES_RIGHT;
        uint64_t key = uint64_t(bits) << 32 | feature << 1 | when_below;
        auto [known, is_new] = reading.numbers.try_emplace(key, reading.numbers.size() + 1);
        if (is_new) reading.by_column[column(reading, feature)].push_back({value, when_below, known->second});
        uint32_t child = nodes.size();
        nodes[node] = {known->second, child};
        nodes.resize(child + 2);
        double left = read_node(reading, child + when_below, depth + 1);
        return std::max(left, read_node(reading, child + !when_below, depth + 1));
    }

    uint16_t column(Reading& reading, uint32_t feature) {
        if (feature >= column_of.size()) column_of.resize(feature + 1);
        if (!column_of[feature]) {
            if (reading.by_column.size() > MAX_COLUMNS)
                throw std::invalid_argument("the trees use too many features");
            column_of[feature] = reading.by_column.size();
            reading.by_column.emplace_back();
        }
        return column_of[feature];
    }
};

}  // namespace forest
