"""The built-in network as a predictor. It checks every size, since network.hpp trusts them."""

from libc.stdint cimport uint8_t, uint16_t, uint32_t, uint64_t
from libcpp cimport bool
from libcpp.vector cimport vector as Array

from rlcop_core.buffers cimport SparseVector
from rlcop_core.contracts cimport Predictor

from rlcop_core import MOST_NODES


cdef extern from "network.hpp" namespace "neural":
    cdef struct Entry:
        pass

    cdef cppclass GraphNetwork:
        size_t width, relations, embedding, layers
        Array[float] labels, messages, selves, biases

    cdef cppclass Network:
        GraphNetwork graph
        size_t hidden, narrow, slot_count, first_pointer, slot_size
        Array[float] steps, slots, first_bias, second, second_bias, last, last_bias

        void add_column(uint32_t feature, const Array[float]& thresholds) except +
        void read_graph(const uint8_t* labels, size_t count, const uint16_t* edges, size_t links) except +
        void share(const Entry* entries, size_t count) except +
        float score(const Entry* entries, size_t count) except +
        void remember(uint64_t key) except +
        bool recall(uint64_t key, double& score) except +


cdef class CompiledNetwork(Predictor):
    cdef Network core

    def __cinit__(self, weights):
        shape, tensors = weights
        (layers, embedding), (hidden, narrow) = tensors["graph.biases"].sizes, tensors["second"].sizes
        if any([size % 8 or not 0 < size <= 1024 for size in (embedding, hidden, narrow)]) or layers > 32:
            raise ValueError("the network's sizes are past the limits")
        if max(map(len, shape.thresholds), default=0) > 255:
            raise ValueError("a feature has more than the limit of 255 thresholds")
        graph = &self.core.graph
        graph.width, graph.relations = shape.width, shape.relations
        graph.embedding, graph.layers = embedding, layers
        fill(graph.labels, tensors, "graph.labels", (shape.width, embedding))
        fill(graph.messages, tensors, "graph.messages", (layers, shape.relations, embedding, embedding))
        fill(graph.selves, tensors, "graph.selves", (layers, embedding, embedding))
        fill(graph.biases, tensors, "graph.biases", (layers, embedding))
        self.core.hidden, self.core.narrow = hidden, narrow
        self.core.slot_count, self.core.first_pointer = shape.slots, shape.first
        self.core.slot_size = MOST_NODES
        fill(self.core.steps, tensors, "steps", (shape.bins, hidden))
        fill(self.core.slots, tensors, "slots", (shape.slots * embedding, hidden))
        fill(self.core.first_bias, tensors, "first_bias", (hidden,))
        fill(self.core.second, tensors, "second", (hidden, narrow))
        fill(self.core.second_bias, tensors, "second_bias", (narrow,))
        fill(self.core.last, tensors, "last", (narrow,))
        fill(self.core.last_bias, tensors, "last_bias", (1,))
        for feature, thresholds in zip(shape.features, shape.thresholds):
            self.core.add_column(feature, thresholds)
        self.core.share(NULL, 0)

    def read_graph(self, graph):
        cdef bytes labels = graph.labels, edges = graph.edges
        graph.check()
        if graph[:3] != (self.core.graph.width, self.core.graph.relations, self.core.slot_count):
            raise ValueError("the graph is not of the kind that the network was made for")
        self.core.read_graph(labels, graph.nodes, <const uint16_t*><const char*>edges, len(edges) // 6)

    cpdef double predict(self, SparseVector vector) except? -1:
        if vector is None:
            raise TypeError("predict takes a SparseVector")
        self.core.share(NULL, 0)
        return self.predict_with_shared(vector)

    cdef int share(self, SparseVector shared) except -1:
        self.core.share(<const Entry*>shared.data, shared.size)
        return 0

    cdef double predict_with_shared(self, SparseVector extra) except? -1:
        return self.core.score(<const Entry*>extra.data, extra.size)

    cdef int remember(self, uint64_t key) except -1:
        self.core.remember(key)
        return 0

    cdef bint recall(self, uint64_t key, double* score) except -1:
        return self.core.recall(key, score[0])


cdef int fill(Array[float]& out, tensors, name, tuple sizes) except -1:
    cdef const float[::1] values = tensors[name].values
    if tensors[name].sizes != sizes:
        raise ValueError(f"{name} has the sizes {tensors[name].sizes}, not {sizes}")
    if values.shape[0]:
        out.assign(&values[0], &values[0] + values.shape[0])
    return 0
