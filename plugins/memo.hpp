// A table that remembers the latest value for each slot. Two keys of 64 bits are taken never to collide.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

// It starts small, since most searches are short, and grows to 2^MOST_BITS slots. Keys must be hashes.
template <class T, int MOST_BITS>
class Memo {
  public:
    const T* find(uint64_t key) const {
        const Slot& slot = slots[key >> shift];
        return slot.first == (key | 1) ? &slot.second : nullptr;
    }

    void put(uint64_t key, const T& value) {
        if (++count > slots.size() / 4 && 64 - shift < MOST_BITS) grow();
        slots[key >> shift] = {key | 1, value};
    }

    void clear() { *this = Memo(); }

  private:
    using Slot = std::pair<uint64_t, T>;

    int shift = 64 - 4 - MOST_BITS % 2;
    size_t count = 0;
    std::vector<Slot> slots = std::vector<Slot>(size_t(1) << (64 - shift));

    void grow() {
        std::vector<Slot> larger(4 * slots.size());
        shift -= 2;
        for (const Slot& slot : slots)
            if (slot.first) larger[slot.first >> shift] = slot;
        slots = std::move(larger);
    }
};
