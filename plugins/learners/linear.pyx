"""A linear model, as a predictor and as a file."""

from libc.math cimport isfinite
from libc.string cimport memcpy
from libcpp.vector cimport vector as cpp_vector

from rlcop_core.buffers cimport SparseVector
from rlcop_core.contracts cimport Predictor

import struct

from rlcop_plugins.learners.packing import pack, unpack


def pack_linear(weights):
    """One weight for each feature."""
    return pack(b"line", struct.pack(f"<{len(weights)}d", *weights))


cdef class Linear(Predictor):
    cdef cpp_vector[double] weights
    cdef double shared_score

    def __cinit__(self, bytes packed):
        cdef bytes data = unpack(b"line", packed)
        cdef double weight
        if len(data) % sizeof(double):
            raise ValueError("the weights are cut short")
        self.weights.resize(len(data) // sizeof(double))
        if data:
            memcpy(self.weights.data(), <const char*>data, len(data))
        for weight in self.weights:
            if not isfinite(weight):
                raise ValueError("a weight is not finite")

    cpdef double predict(self, SparseVector vector) except? -1:
        cdef double score = 0
        cdef Py_ssize_t i
        if vector is None:
            raise TypeError("predict takes a SparseVector")
        for i in range(vector.size):
            if vector.data[i].index < self.weights.size():
                score += self.weights[vector.data[i].index] * vector.data[i].value
        return score

    cdef int share(self, SparseVector shared) except -1:
        self.shared_score = self.predict(shared)
        return 0

    cdef double predict_with_shared(self, SparseVector extra) except? -1:
        return self.shared_score + self.predict(extra)
