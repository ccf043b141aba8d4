"""Describes formulas for index.hpp, and carries its signals out."""

from libc.stdint cimport uint8_t, uint32_t
from libcpp.algorithm cimport sort, unique
from libcpp.vector cimport vector

from rlcop_core.buffers cimport SparseVector
from rlcop_core.contracts cimport Predictor

from zlib import crc32

import numpy as np

from rlcop_core import is_equality

FIRST_SIGNALS, SECOND_SIGNALS = 27, 9

ctypedef vector[uint32_t] Ids


cdef extern from "index.hpp" namespace "premises":
    cdef enum Kind:
        SYMBOL, PATH, TERM, END_OF_PART

    cdef cppclass Core "premises::Index":
        Ids candidates, neighbours
        void add(const uint32_t* hashes, size_t size) except +
        void learn(uint32_t theorem, const Ids& premises) except +
        void begin(uint32_t theorem, const uint8_t* allowed, size_t end, uint32_t horizon) except +
        void follow(const Ids& best, const vector[float]& chances) except +
        void first_signals(uint32_t one, float* out) except +
        void second_signals(uint32_t one, float* out) except +
        float likeness(uint32_t one)


cdef struct Open:  # a symbol that lacks some arguments
    uint32_t own, above, term, done, arity


cdef inline uint32_t mix(uint32_t first, uint32_t second) noexcept:
    cdef uint32_t value = (first ^ second) * <uint32_t>0x7FEB352D + (first >> 7)
    value = (value ^ (value >> 15)) * <uint32_t>0x2C1B3C6D
    return value ^ (value >> 13)


cdef inline uint32_t feature(uint32_t hashed, Kind kind) noexcept:
    return hashed << 2 | <uint32_t>kind


cdef class Describer:
    """Stored models hold these hashes, so they must never change."""

    cdef dict hashes
    cdef Ids found, part

    def __cinit__(self):
        self.hashes = {}

    def describe(self, literals):
        """As bytes: for each part its symbols, its paths of two and three symbols, and its terms."""
        cdef set variables = set()
        self.found = [0, len(literals), 0]
        for positive, atom in literals:
            self.found[0] += len(atom)
            self.add_atom(positive, atom, variables)
        self.found[2] = len(variables)
        return (<char*>self.found.data())[:4 * self.found.size()]

    cdef add_atom(self, bint positive, tuple atom, set variables):
        cdef vector[Open] stack
        cdef Open top
        cdef Open* parent
        cdef uint32_t whole = 0, step
        cdef bint equation = is_equality(atom[0])
        cdef dict numbers = {}
        for cell in atom[equation:]:
            top = Open(0, 0, 0, 0, 0)
            if isinstance(cell, str):
                whole = mix(whole, numbers.setdefault(cell, len(numbers)))
            else:
                top.own = top.term = self.hashed(cell)
                top.arity = cell[1]
                whole = mix(whole, top.own)
                self.part.push_back(feature(top.own, SYMBOL))
                if not stack.empty():
                    top.above = mix(stack.back().own, stack.back().done)
                    self.part.push_back(feature(mix(top.above, top.own), PATH))
                if stack.size() > 1:
                    step = mix(mix(stack.back().above, top.above), top.own)
                    self.part.push_back(feature(step, PATH))
                    if stack.size() == 2:  # near the top, the sign matters
                        self.part.push_back(feature(mix(step, 2 * equation + positive), TERM))
            stack.push_back(top)
            while not stack.empty() and stack.back().done == stack.back().arity:
                top = stack.back()
                stack.pop_back()
                if top.arity:
                    self.part.push_back(feature(top.term, TERM))
                if not stack.empty():
                    parent = &stack.back()
                    parent.term = mix(parent.term, top.term)
                    parent.done += 1
            if stack.empty():
                self.end_part()
        self.found.push_back(feature(mix(whole, positive), TERM))
        variables.update(numbers)

    cdef end_part(self):
        sort(self.part.begin(), self.part.end())
        self.found.insert(self.found.end(), self.part.begin(), unique(self.part.begin(), self.part.end()))
        self.found.push_back(END_OF_PART)
        self.part.clear()

    cdef uint32_t hashed(self, symbol) except? 0:
        known = self.hashes.get(symbol)
        if known is None:
            known = self.hashes[symbol] = crc32(symbol.name.encode(errors="replace"), symbol.arity)
        return known


cdef class Index:
    cdef Core core
    cdef readonly Py_ssize_t size

    def add(self, bytes description not None):
        self.core.add(<const uint32_t*><const char*>description, len(description) // 4)
        self.size += 1

    def learn(self, uint32_t theorem, premises):
        self.core.learn(theorem, set(premises))

    def begin(self, uint32_t theorem, bytes allowed not None, uint32_t horizon):
        """Gives the candidates."""
        self.core.begin(theorem, <const uint8_t*><const char*>allowed, len(allowed), horizon)
        return np.array(self.core.candidates, np.uint32)

    def follow(self, best, chances):
        """Gives the further candidates that the best ones bring."""
        known = self.core.candidates.size()
        self.core.follow(best, chances)
        return np.array(list(self.core.candidates)[known:], np.uint32)

    def neighbours(self):
        return [(one, self.core.likeness(one)) for one in self.core.neighbours]

    def signals(self, const uint32_t[::1] candidates not None, bint second):
        cdef Py_ssize_t width = SECOND_SIGNALS if second else FIRST_SIGNALS
        cdef float[:, ::1] rows = np.empty((len(candidates), width), "f4")
        cdef Py_ssize_t i
        for i in range(len(candidates)):
            if second:
                self.core.second_signals(candidates[i], &rows[i, 0])
            else:
                self.core.first_signals(candidates[i], &rows[i, 0])
        return np.asarray(rows)


def predict_rows(Predictor predictor not None, const float[:, ::1] rows not None):
    cdef float[::1] scores = np.empty(rows.shape[0], "f4")
    cdef SparseVector row = SparseVector()
    cdef Py_ssize_t i, column
    predictor.share(row)
    for i in range(rows.shape[0]):
        row.clear()
        for column in range(rows.shape[1]):
            if rows[i, column]:
                row.add(column, rows[i, column])
        scores[i] = predictor.predict_with_shared(row)
    return np.asarray(scores)
