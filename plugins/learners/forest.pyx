"""A forest of regression trees, as a predictor and as a file."""

from libc.math cimport isfinite
from libc.stdint cimport uint8_t, uint32_t, uint64_t
from libcpp cimport bool

from rlcop_core.buffers cimport SparseVector
from rlcop_core.contracts cimport Predictor

import struct

from rlcop_plugins.learners.packing import pack, unpack


cdef extern from "scorer.hpp" namespace "forest":
    cdef struct Entry:
        pass

    cdef cppclass Scorer:
        void read(const uint8_t* kinds, const char* features, const char* values, uint32_t count) except +
        void prepare() except +
        void share(const Entry* entries, size_t count) except +
        double score(const Entry* entries, size_t count) except +
        void remember(uint64_t key) except +
        bool recall(uint64_t key, double& score) except +


def pack_forest(base, kinds, features, values):
    """Nodes in prefix order. A kind is 0 for a leaf, or 1 or 2 if absent features go left or right."""
    count = len(kinds)
    return pack(b"tree", struct.pack(f"<d{count}B{count}I{count}f", base, *kinds, *features, *values))


cdef class Forest(Predictor):
    cdef Scorer scorer
    cdef double base

    def __cinit__(self, bytes packed):
        cdef bytes data = unpack(b"tree", packed)
        cdef const char* start = data
        cdef size_t count = (len(data) - 8) // 9
        if len(data) < 8 or (len(data) - 8) % 9:
            raise ValueError("the forest is cut short")
        self.base = struct.unpack_from("<d", data)[0]
        if not isfinite(self.base):
            raise ValueError("the forest's base score is not finite")
        self.scorer.read(<const uint8_t*>start + 8, start + 8 + count, start + 8 + 5 * count, count)
        self.scorer.prepare()

    cpdef double predict(self, SparseVector vector) except? -1:
        if vector is None:
            raise TypeError("predict takes a SparseVector")
        self.scorer.share(NULL, 0)
        return self.predict_with_shared(vector)

    cdef int share(self, SparseVector shared) except -1:
        self.scorer.share(<const Entry*>shared.data, shared.size)
        return 0

    cdef double predict_with_shared(self, SparseVector extra) except? -1:
        return self.base + self.scorer.score(<const Entry*>extra.data, extra.size)

    cdef int remember(self, uint64_t key) except -1:
        self.scorer.remember(key)
        return 0

    cdef bint recall(self, uint64_t key, double* score) except -1:
        if not self.scorer.recall(key, score[0]):
            return False
        score[0] += self.base
        return True
