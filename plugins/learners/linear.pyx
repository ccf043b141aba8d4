"""Linear models, as predictors and as files."""

from libc.math cimport isfinite
from libc.stdint cimport int8_t
from libc.string cimport memcpy
from libcpp.vector cimport vector as cpp_vector

from rlcop_core.buffers cimport SparseVector
from rlcop_core.contracts cimport Predictor

import struct

from rlcop_plugins.learners.packing import pack, unpack

cdef double STEP = 1 / 32.0  # of a weight that is kept in a byte
STEPS_IN_ONE = 1 / STEP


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


cdef class Remembering(Predictor):
    """A predictor, and a weight for each feature that corrects it. See memory.py."""

    cdef Predictor inner
    cdef bytes table
    cdef double shared_sum

    def __cinit__(self, Predictor inner not None, bytes packed):
        self.inner, self.table = inner, unpack(b"rare", packed)

    cdef double sum(self, SparseVector vector) noexcept:
        cdef const int8_t* weights = <const int8_t*><const char*>self.table
        cdef size_t last = len(self.table)  # bytes end with a 0, which is the weight of all that follow
        cdef double total = 0
        cdef Py_ssize_t i
        for i in range(vector.size):
            total += weights[min(last, vector.data[i].index)] * <double>vector.data[i].value
        return total * STEP

    cpdef double predict(self, SparseVector vector) except? -1:
        return self.inner.predict(vector) + self.sum(vector)

    cdef int share(self, SparseVector shared) except -1:
        self.shared_sum = self.sum(shared)
        return self.inner.share(shared)

    cdef double predict_with_shared(self, SparseVector extra) except? -1:
        return self.inner.predict_with_shared(extra) + self.shared_sum + self.sum(extra)
