// The one kernel of a network: a weighted sum of rows. Each lane adds in one order, on any CPU.
#pragma once

#include <algorithm>
#include <cstring>
#include <vector>

#include "../wide.hpp"

namespace neural {

using Floats = std::vector<float>;

struct Term {
    const float* row;
    float weight;
};

template <size_t REGISTERS>
__attribute__((always_inline)) inline void add_columns(float* out, const Term* terms, size_t count,
                                                       size_t from) {
    using Lanes = float __attribute__((vector_size(32), aligned(4), may_alias));
    Lanes sums[REGISTERS];
    for (size_t i = 0; i < REGISTERS; i++) sums[i] = reinterpret_cast<Lanes*>(out + from)[i];
    for (const Term* term = terms; term < terms + count; term++)
        for (size_t i = 0; i < REGISTERS; i++)
            sums[i] += term->weight * reinterpret_cast<const Lanes*>(term->row + from)[i];
    for (size_t i = 0; i < REGISTERS; i++) reinterpret_cast<Lanes*>(out + from)[i] = sums[i];
}

// `width` is a multiple of 8.
WIDE inline void add_terms(float* out, size_t width, const Term* terms, size_t count) {
    size_t from = 0;
    for (; from + 96 <= width; from += 96) add_columns<12>(out, terms, count, from);
    for (; from + 32 <= width; from += 32) add_columns<4>(out, terms, count, from);
    for (; from < width; from += 8) add_columns<1>(out, terms, count, from);
}

class Sum {
  public:
    void add(const float* row, float weight) {
        reserve(1);
        terms[count++] = {row, weight};
    }

    // A vector times a matrix. With `rectified`, its negative numbers count as 0.
    void add_product(const float* vector, size_t size, const float* matrix, size_t width,
                     bool rectified = false) {
        reserve(size);
        Term* last = terms.data() + count;
        for (size_t i = 0; i < size; i++) {
            *last = {matrix + i * width, vector[i]};
            last += !rectified || vector[i] > 0;
        }
        count = last - terms.data();
    }

    void add_to(float* out, size_t width) {
        add_terms(out, width, terms.data(), count);
        count = 0;
    }

  private:
    std::vector<Term> terms;
    size_t count = 0;

    void reserve(size_t more) {
        if (count + more > terms.size()) terms.resize(2 * (count + more));
    }
};

// modules.py's GraphNetwork.
struct GraphNetwork {
    static constexpr float LABEL_UNIT = 0.25;

    size_t width = 0, relations = 0, embedding = 0, layers = 0;
    Floats labels, messages, selves, biases;

    // An edge is a relation, a target and a source, each in its range.
    Floats embed(const uint8_t* node_labels, size_t count, const uint16_t* edges, size_t edge_count) const {
        std::vector<uint64_t> sorted(edge_count);
        for (size_t i = 0; i < edge_count; i++)
            sorted[i] = uint64_t(edges[3 * i]) << 32 | uint32_t(edges[3 * i + 1]) << 16 | edges[3 * i + 2];
        std::sort(sorted.begin(), sorted.end());
        Floats nodes(count * embedding), heard(nodes.size()), mean(embedding);
        Sum sum;
        for (size_t node = 0; node < count; node++) {
            for (size_t i = 0; i < width; i++)
                if (uint8_t label = node_labels[node * width + i])
                    sum.add(&labels[i * embedding], label * LABEL_UNIT);
            sum.add_to(&nodes[node * embedding], embedding);
        }
        size_t square = embedding * embedding;
        for (size_t layer = 0; layer < layers; layer++) {
            for (size_t at = 0; at < nodes.size(); at += embedding) {
                std::copy_n(&biases[layer * embedding], embedding, &heard[at]);
                sum.add_product(&nodes[at], embedding, &selves[layer * square], embedding);
                sum.add_to(&heard[at], embedding);
            }
            for (size_t begin = 0, end = 0; begin < edge_count; begin = end) {
                while (end < edge_count && sorted[end] >> 16 == sorted[begin] >> 16) end++;
                for (size_t i = begin; i < end; i++)
                    sum.add(&nodes[uint16_t(sorted[i]) * embedding], 1.f / (end - begin));
                std::fill(mean.begin(), mean.end(), 0);
                sum.add_to(mean.data(), embedding);
                size_t relation = sorted[begin] >> 32, target = uint16_t(sorted[begin] >> 16);
                sum.add_product(mean.data(), embedding, &messages[(layer * relations + relation) * square],
                                embedding);
                sum.add_to(&heard[target * embedding], embedding);
            }
            for (size_t i = 0; i < nodes.size(); i++) nodes[i] += std::max(heard[i], 0.f);
        }
        return nodes;
    }
};

}  // namespace neural
