// Remembers the scores of actions, and their features for when the state is another.
#pragma once

#include <cstdint>
#include <cstring>
#include <vector>

namespace policy {

inline uint64_t stir(uint64_t hash, uint64_t more) {
    hash = (hash ^ more) * 0x9e3779b97f4a7c15;
    return hash ^ hash >> 32;
}

// A slot keeps its latest key. Two keys of 64 bits are taken never to collide.
class Memo {
  public:
    using Entry = uint64_t;  // an index and a value

    void clear() {
        scores.assign(SCORES, {});
        forget_vectors();
    }

    void set_state(const void* entries, size_t count) {
        uint64_t lanes[4] = {1, 2, 3, count};
        for (size_t i = 0; i < count; i++) {
            Entry entry;
            std::memcpy(&entry, static_cast<const Entry*>(entries) + i, sizeof entry);
            lanes[i % 4] = stir(lanes[i % 4], entry);
        }
        state = stir(stir(stir(stir(1, lanes[0]), lanes[1]), lanes[2]), lanes[3]);
    }

    const double* score_of(uint64_t action) const {
        const Score& slot = scores[stir(state, action) % SCORES];
        return slot.key == stir(state, action) ? &slot.score : nullptr;
    }

    void keep_score(uint64_t action, double score) {
        scores[stir(state, action) % SCORES] = {stir(state, action), score};
    }

    const void* vector_of(uint64_t action, size_t& count) const {
        const Vector& slot = vectors[action % VECTORS];
        count = slot.count;
        return slot.key == action ? entries.data() + slot.first : nullptr;
    }

    void keep_vector(uint64_t action, const void* from, size_t count) {
        if (!count || count > ENTRIES) return;
        if (entries.size() + count > ENTRIES) forget_vectors();
        vectors[action % VECTORS] = {action, uint32_t(entries.size()), uint32_t(count)};
        entries.resize(entries.size() + count);
        std::memcpy(entries.data() + entries.size() - count, from, count * sizeof(Entry));
    }

  private:
    static constexpr size_t SCORES = 1 << 14, VECTORS = 1 << 13, ENTRIES = 1 << 18;

    struct Score {
        uint64_t key;
        double score;
    };
    struct Vector {
        uint64_t key;
        uint32_t first, count;
    };

    uint64_t state = 0;
    std::vector<Score> scores;
    std::vector<Vector> vectors;
    std::vector<Entry> entries;

    void forget_vectors() {
        vectors.assign(VECTORS, {});
        entries.clear();
    }
};

}  // namespace policy
