// Hashing, and a logarithmic scale. Seeded results and stored models depend on their exact values.
#pragma once

#include <cstdint>

inline uint32_t mix32(uint32_t hash, uint32_t more) {
    hash = (hash ^ more) * 0x9e3779b1;
    return hash ^ hash >> 15;
}

inline uint64_t mix64(uint64_t hash, uint64_t more) {
    hash = (hash ^ more) * 0x9e3779b97f4a7c15;
    return hash ^ hash >> 29;
}

// Counts from 0 up, in steps of about 40%.
inline int coarse(uint32_t count) {
    int bits = 31 - __builtin_clz(++count);
    return bits ? 2 * bits - 1 + (count >> (bits - 1) & 1) : 0;
}
