"""Writes the ground instances of flat clauses, as the domains grow, for a SAT solver."""

from libcpp.vector cimport vector

from array import array

cdef enum:
    SAME = -1
    CHUNK = 1 << 17  # literals; the caller looks at the clock between chunks


cdef struct Table:
    vector[int] groups, sizes  # by argument
    vector[int] cells  # a propositional variable for each tuple, or 0 until it is needed


cdef struct Atom:
    int sign, relation
    vector[int] variables


cdef class Grounder:
    """Each argument ranges over the elements of a group. Where a group has guards, element i exists only if
    `guards[group][i]` is true, so a model may be smaller than the group's size."""

    cdef vector[Table] tables
    cdef vector[int] sizes, out, point
    cdef vector[vector[int]] guards
    cdef vector[Atom] atoms
    cdef int count

    def __init__(self, relations):
        self.tables.resize(len(relations))
        for i, groups in enumerate(relations):
            self.tables[i].groups = groups
            self.tables[i].sizes.assign(len(groups), 0)
            self.tables[i].cells.resize(not groups)

    cpdef int fresh(self):
        self.count += 1
        return self.count

    def resize(self, sizes, guards):
        cdef Table* table
        cdef vector[int] cells
        cdef size_t i, old, new, rest, stride, total
        self.sizes, self.guards = sizes, guards
        for i in range(self.tables.size()):
            table = &self.tables[i]
            total = 1
            for group in table.groups:
                total *= self.sizes[group]
            if total == table.cells.size():
                continue
            cells.assign(total, 0)
            for old in range(table.cells.size()):
                rest, new, stride = old, 0, 1
                for k in reversed(range(table.groups.size())):
                    new += rest % table.sizes[k] * stride
                    rest //= table.sizes[k]
                    stride *= self.sizes[table.groups[k]]
                cells[new] = table.cells[old]
            table.cells.swap(cells)
            for k in range(table.groups.size()):
                table.sizes[k] = self.sizes[table.groups[k]]

    def variable(self, size_t relation, elements):
        cdef Table* table = &self.tables.at(relation)
        cdef size_t at = 0, k
        for k in range(table.groups.size()):
            at = at * table.sizes[k] + <size_t>elements[k]
        if not table.cells.at(at):
            table.cells[at] = self.fresh()
        return table.cells[at]

    def cells(self, size_t relation):
        return self.tables.at(relation).cells

    def instances(self, literals, vector[int] groups, vector[int] before):
        """Chunks of clauses, each ended by 0: the instances that have an element past the sizes `before`."""
        cdef vector[int] low, high
        cdef int first, k, count = groups.size()
        self.atoms.clear()
        for positive, relation, variables in literals:
            self.atoms.push_back(Atom(1 if positive else -1, relation, variables))
        self.point.assign(count, 0)
        if count == 0 and before.empty():
            self.write(groups)
        low.resize(count)
        high.resize(count)
        # Part `first` has the tuples whose first new element is in that place.
        for first in range(count):
            for k in range(count):
                old = 0 if before.empty() else before[groups[k]]
                self.point[k] = low[k] = old if k == first else 0
                high[k] = old if k < first else self.sizes[groups[k]]
                if low[k] == high[k]:
                    break
            else:
                while True:
                    self.write(groups)
                    if self.out.size() > CHUNK:
                        yield self.flush()
                    k = count - 1
                    while k >= 0 and self.point[k] + 1 == high[k]:
                        self.point[k] = low[k]
                        k -= 1
                    if k < 0:
                        break
                    self.point[k] += 1

    def add(self, vector[int] clause):
        self.out.insert(self.out.end(), clause.begin(), clause.end())
        self.out.push_back(0)

    def flush(self):
        chunk = array("i")
        if not self.out.empty():
            chunk.frombytes((<char*>self.out.data())[:self.out.size() * sizeof(int)])
        self.out.clear()
        return chunk

    cdef int write(self, const vector[int]& groups) except -1:
        cdef Atom* atom
        cdef Table* table
        cdef size_t i, k, at, start = self.out.size()
        for i in range(self.atoms.size()):
            atom = &self.atoms[i]
            if atom.relation == SAME:
                if (self.point[atom.variables[0]] == self.point[atom.variables[1]]) == (atom.sign > 0):
                    self.out.resize(start)
                    return 0
                continue
            table, at = &self.tables[atom.relation], 0
            for k in range(atom.variables.size()):
                at = at * table.sizes[k] + self.point[atom.variables[k]]
            if not table.cells[at]:
                table.cells[at] = self.fresh()
            self.out.push_back(atom.sign * table.cells[at])
        for k in range(groups.size()):
            if not self.guards[groups[k]].empty() and self.is_largest(groups, k):
                self.out.push_back(-self.guards[groups[k]][self.point[k]])
        if self.out.size() == start:  # the solver would skip an empty clause
            self.out.push_back(self.fresh())
            self.out.push_back(0)
            self.out.push_back(-self.count)
        self.out.push_back(0)
        return 0

    cdef bint is_largest(self, const vector[int]& groups, size_t k) noexcept:
        cdef size_t other
        for other in range(groups.size()):
            if groups[other] == groups[k] and self.point[other] + (other < k) > self.point[k]:
                return False
        return True
