"""Makes clauses flat and short, so that they have few ground instances.

A function becomes a relation: p(f(X)) is f(X) != Y | p(Y). A new predicate links each part
that is split off to the rest.
"""

from collections.abc import Sequence
from typing import NamedTuple

from rlcop_core import Clause, Matrix, Symbol, Term, is_equality
from rlcop_plugins.engines.finite_models.splitting import Part, instances, parts

SAME = -1  # the relation of an equation between variables


class Relation(NamedTuple):
    """A function has its value as a last argument. `places` are as in Subsorts. A new one has no symbol."""

    symbol: Symbol | None
    is_function: bool
    places: tuple[int, ...]


class Flat(NamedTuple):
    positive: bool
    relation: int
    variables: tuple[int, ...]  # each a place


class Subsorts:
    """Places that an element can pass between share a subsort. Each subsort has its own symmetries."""

    def __init__(self) -> None:
        self.leaders: list[int] = []
        self.sorts: list[str] = []

    def new(self, sort: str) -> int:
        self.leaders.append(len(self.leaders))
        self.sorts.append(sort)
        return self.leaders[-1]

    def find(self, place: int) -> int:
        while self.leaders[place] != place:
            self.leaders[place] = self.leaders[self.leaders[place]]
            place = self.leaders[place]
        return place

    def join(self, first: int, second: int) -> None:
        self.leaders[self.find(first)] = self.find(second)


class Flattener:
    """`bounded` has the sorts in which a clause such as X = a | X = b can limit the number of elements."""

    def __init__(self, matrix: Matrix) -> None:
        self.matrix = matrix
        self.subsorts = Subsorts()
        self.relations: list[Relation] = []
        self.clauses: list[list[Flat]] = []
        self.bounded: set[str] = set()
        self._numbers: dict[tuple[Symbol, bool], int] = {}
        self._names: dict[tuple[int, ...], int] = {}  # constants for ground terms
        self._links: dict[tuple[object, ...], int] = {}  # by the parts that they stand for

    def relation(self, symbol: Symbol, is_function: bool) -> int:
        if (symbol, is_function) not in self._numbers:
            sorts = self.matrix.sorts(symbol)[: symbol.arity + is_function]
            self._numbers[symbol, is_function] = self._new(
                symbol, is_function, [*map(self.subsorts.new, sorts)]
            )
        return self._numbers[symbol, is_function]

    def add(self, clause: Clause) -> None:
        self._literals: list[Flat] = []
        self._variables: dict[str, int] = {}
        self._terms: dict[tuple[int, ...], int] = {}  # the variable of each one's first occurrence
        self._firsts: dict[int, int] = {}  # the same, by the variable of a later occurrence
        for positive, atom in clause.literals:
            head = atom[0]
            assert isinstance(head, Symbol)
            sorts = self.matrix.sorts(head)
            terms = self._arguments(atom, sorts)
            if not is_equality(head):
                self._emit(positive, self.relation(head, False), list(map(self._variable, terms)))
                continue
            if positive and any(isinstance(term, int) for term in terms):
                self.bounded.add(sorts[0])
            is_new = isinstance(terms[0], tuple) and self._shape(terms[0]) not in self._terms
            left, right = terms if is_new else terms[::-1]
            if isinstance(left, tuple):
                self._emit(positive, left[0], [*left[1:], self._variable(right)])
            else:
                self._emit(positive, SAME, [left, self._variable(right)])
        plans = [(one, parts(literal.variables for literal in one)) for one in self._versions()]
        self._split(*min(plans, key=lambda pair: instances(pair[1])))

    def _versions(self) -> list[list[Flat]]:
        """One variable for all occurrences of a term makes fewer, but it ties distant literals together."""
        versions = [self._literals]
        if self._firsts:
            versions.insert(0, [Flat(*one[:2], self._first(one.variables)) for one in self._literals])
        return [list(dict.fromkeys(one)) for one in versions]

    def _first(self, variables: Sequence[int]) -> tuple[int, ...]:
        return tuple(map(self._firsts.get, variables, variables))

    def _shape(self, term: tuple[int, ...]) -> tuple[int, ...]:
        return (term[0], *self._first(term[1:]))

    def _new(self, symbol: Symbol | None, is_function: bool, places: Sequence[int]) -> int:
        self.relations.append(Relation(symbol, is_function, tuple(places)))
        return len(self.relations) - 1

    def _arguments(self, atom: Term, sorts: Sequence[str]) -> list[int | tuple[int, ...]]:
        """Each is a variable, or a relation with the variables of its arguments."""
        stack: list[str | tuple[int, ...]] = []
        for cell in reversed(atom[1:]):
            if isinstance(cell, str):
                stack.append(cell)
                continue
            relation, own = self.relation(cell, True), self.matrix.sorts(cell)
            below = [stack.pop() for _ in range(cell.arity)]
            if below and all(isinstance(term, tuple) and len(term) == 1 for term in below):
                stack.append((self._constant(relation, [int(term[0]) for term in below]),))
            else:
                stack.append(
                    (relation, *(self._variable(self._named(term, own[i])) for i, term in enumerate(below)))
                )
        return [self._named(term, sorts[i]) for i, term in enumerate(reversed(stack))]

    def _named(self, term: str | tuple[int, ...], sort: str) -> int | tuple[int, ...]:
        if isinstance(term, tuple):
            return term
        if term not in self._variables:
            self._variables[term] = self.subsorts.new(sort)
        return self._variables[term]

    def _variable(self, term: int | tuple[int, ...]) -> int:
        if isinstance(term, int):
            return term
        variable = self._like(self.relations[term[0]].places[-1])
        self._emit(False, term[0], [*term[1:], variable])
        if (first := self._terms.setdefault(self._shape(term), variable)) != variable:
            self._firsts[variable] = first
        return variable

    def _like(self, place: int) -> int:
        self.subsorts.join(new := self.subsorts.new(self.subsorts.sorts[place]), place)
        return new

    def _constant(self, relation: int, arguments: list[int]) -> int:
        """A ground term gets a name, so that it adds one variable to a clause however deep it is."""
        if (relation, *arguments) not in self._names:
            variables = [self._like(place) for place in self.relations[relation].places]
            clause = [Flat(False, relation, tuple(variables))]
            for argument, variable in zip(arguments, variables, strict=False):
                self.subsorts.join(variable, self.relations[argument].places[0])
                clause.append(Flat(False, argument, (variable,)))
            name = self._names[relation, *arguments] = self._new(None, True, variables[-1:])
            self.clauses.append([*clause, Flat(True, name, (variables[-1],))])
        return self._names[relation, *arguments]

    def _emit(self, positive: bool, relation: int, variables: list[int]) -> None:
        places = variables[::-1] if relation == SAME else self.relations[relation].places
        for variable, place in zip(variables, places, strict=True):
            self.subsorts.join(variable, place)
        self._literals.append(Flat(positive, relation, tuple(variables)))

    def _split(self, literals: list[Flat], plan: list[Part]) -> None:
        """A literal belongs to the first part that owns one of its variables."""
        owners = {variable: number for number, part in enumerate(plan) for variable in part.own}
        last = len(plan) - 1
        clauses: list[list[Flat]] = [[] for _ in plan]

        def place(literal: Flat) -> None:
            clauses[min(map(owners.__getitem__, literal.variables), default=last)].append(literal)

        for literal in literals:
            place(literal)
        for clause, part in zip(clauses[:last], plan, strict=False):
            place(self._link(clause, part.shared))
        self.clauses.append(clauses[last])

    def _link(self, literals: list[Flat], shared: set[int]) -> Flat:
        """A literal to take their place. Parts that differ only in their variables' names have one link."""
        numbers: dict[int, int] = {}
        shapes = [
            (positive, relation, *[numbers.setdefault(variable, len(numbers)) for variable in variables])
            for positive, relation, variables in literals
        ]
        arguments = tuple(variable for variable in numbers if variable in shared)
        key = (*shapes, *[(self.subsorts.find(variable), variable in shared) for variable in numbers])
        if key not in self._links:
            self._links[key] = self._new(None, False, arguments)
            self.clauses.append([*literals, Flat(True, self._links[key], arguments)])
        return Flat(False, self._links[key], arguments)
