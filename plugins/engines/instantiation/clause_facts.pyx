"""Computes facts.CLAUSE_FACTS. A guided search needs them for every clause before it can begin."""

from libc.stdint cimport int64_t, uint32_t
from libcpp.algorithm cimport sort, unique
from libcpp.vector cimport vector

cimport cython

from array import array
from math import log2

from rlcop_core import Kind, Role, is_equality
from rlcop_plugins.premises.triggering import trigger

cdef int FARTHEST = 6
cdef int64_t WHOLE = 720720  # a symbol's weight is this by its uses; whole, so that no order matters
cdef tuple ORDERS = ("less", "lesseq", "greater", "greatereq")

ctypedef vector[uint32_t] Symbols


cdef struct Traits:
    bint equality, order, interpreted, product
    bint fresh, named  # neither, for equality and arithmetic
    bint in_goal
    int64_t uses  # formulas


cdef struct Shape:
    Py_ssize_t positive, equations, positive_equations, variables, size, bare, orders, formula


cdef void as_set(Symbols& symbols) noexcept:
    sort(symbols.begin(), symbols.end())
    symbols.erase(unique(symbols.begin(), symbols.end()), symbols.end())


@cython.internal
cdef class Census:
    cdef object matrix
    cdef dict numbers
    cdef vector[Traits] traits  # by symbol
    cdef vector[Shape] shapes  # by clause
    cdef vector[Symbols] clauses, formulas

    def __init__(self, matrix):
        self.matrix, self.numbers = matrix, {}

    cdef uint32_t number(self, symbol) except? 0:
        cdef Traits made
        number = self.numbers.get(symbol)
        if number is None:
            number = self.numbers[symbol] = self.traits.size()
            operation = getattr(symbol, "operation", "")
            made.equality, made.order = is_equality(symbol), operation in ORDERS
            made.interpreted = symbol.kind is Kind.INTERPRETED
            made.product = made.interpreted and operation == "product"
            own = not made.equality and getattr(symbol, "theory", "") != "arithmetic"
            made.fresh = own and symbol in self.matrix.fresh
            made.named, made.in_goal, made.uses = own and not made.fresh, False, 0
            self.traits.push_back(made)
        return number

    cdef add(self, literals, Py_ssize_t formula):
        cdef Shape shape = Shape(0, 0, 0, 0, 0, 0, 0, formula)
        cdef Symbols symbols
        cdef uint32_t symbol
        cdef bint positive
        cdef set variables = set()
        for positive, atom in literals:
            symbol = self.number(atom[0])
            shape.positive += positive
            shape.size += len(atom)
            shape.orders += self.traits[symbol].order
            if self.traits[symbol].equality:
                shape.equations += 1
                shape.positive_equations += positive
                shape.bare += isinstance(atom[1], str)
            for cell in atom:
                if isinstance(cell, str):
                    variables.add(cell)
                else:
                    symbols.push_back(self.number(cell))
        as_set(symbols)
        shape.variables = len(variables)
        self.shapes.push_back(shape)
        self.clauses.push_back(symbols)
        self.formulas.resize(max(self.formulas.size(), <size_t>formula + 1))
        for symbol in symbols:
            if self.traits[symbol].named:
                self.formulas[formula].push_back(symbol)

    cdef distances(self, list roles):
        """Of each formula from the goal. This also counts each symbol's uses."""
        cdef uint32_t symbol
        counts, symbols, goal = array("I"), array("I"), array("I")
        for formula, role in enumerate(roles):
            as_set(self.formulas[formula])
            counts.append(self.formulas[formula].size())
            symbols.extend(self.formulas[formula])
            if role is Role.CONJECTURE:
                goal.extend(self.formulas[formula])
        for symbol in symbols:
            self.traits[symbol].uses += 1
        for symbol in goal:
            self.traits[symbol].in_goal = True
        levels, _ = trigger(counts, symbols, goal, 2, FARTHEST - 1)
        return [0 if role is Role.CONJECTURE else level or FARTHEST for role, level in zip(roles, levels)]

    cdef int64_t weight(self, const Symbols& symbols, bint in_goal) noexcept:
        """Of the named ones; or of those of them that are in the goal."""
        cdef int64_t total = 0
        cdef size_t i
        for i in range(symbols.size()):
            one = &self.traits[symbols[i]]
            if one.named and (one.in_goal or not in_goal):
                total += WHOLE // one.uses
        return total

    cdef int64_t goal_share(self, const Symbols& symbols) noexcept:
        return 8 * self.weight(symbols, True) // max(1, self.weight(symbols, False))

    cdef list rows(self, list clauses, list roles):
        cdef Py_ssize_t i, fresh, foreign, rarest, interpreted
        cdef uint32_t symbol
        cdef bint product
        cdef Symbols every = range(self.traits.size())
        cdef vector[Py_ssize_t] siblings = vector[Py_ssize_t](self.formulas.size())
        cdef vector[int64_t] shares, covers
        distances = self.distances(roles)
        size = round(log2(len(roles)))
        rows = []
        cdef int64_t whole = max(1, self.weight(every, True))
        for i in range(len(roles)):
            shares.push_back(self.goal_share(self.formulas[i]))
            covers.push_back(16 * self.weight(self.formulas[i], True) // whole)
        for shape in self.shapes:
            siblings[shape.formula] += 1
        for i, clause in enumerate(clauses):
            shape = self.shapes[i]
            fresh = foreign = rarest = interpreted = product = 0
            for symbol in self.clauses[i]:
                one = &self.traits[symbol]
                fresh += one.fresh
                interpreted += one.interpreted
                product |= one.product
                if one.named:
                    foreign += not one.in_goal
                    rarest = min(rarest, one.uses) if rarest else one.uses
            rows.append((
                clause.role is Role.CONJECTURE, len(clause.literals), shape.positive, shape.equations,
                shape.positive_equations, shape.variables, shape.size, shape.bare, fresh,
                distances[shape.formula], self.goal_share(self.clauses[i]), foreign, rarest,
                siblings[shape.formula], shares[shape.formula], size, shape.orders, interpreted, product,
                covers[shape.formula], self.formulas[shape.formula].size(),
                round(2 * log2(1 + shape.formula)),
            ))
        return rows


def clause_facts(matrix):
    """By position, for the clauses of the problem itself."""
    cdef Census census = Census(matrix)
    own = Role.CONJECTURE, Role.AXIOM
    clauses = {position: one for position, one in enumerate(matrix.clauses) if one.role in own}
    formulas = {}
    for literals, role, source in clauses.values():
        census.add(literals, formulas.setdefault((role is Role.CONJECTURE, source), len(formulas)))
    roles = [own[not in_goal] for in_goal, _ in formulas]
    return dict(zip(clauses, census.rows(list(clauses.values()), roles))) if clauses else {}
