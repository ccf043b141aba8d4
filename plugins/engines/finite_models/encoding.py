"""The question "is there a model of these sizes?" as propositional clauses.

Subsorts that must have one size form a *group*. Where no clause can bound a sort, a model stays one when
an element is copied, so each of its subsorts is a group of its own, and a larger size never hurts.
"""

from array import array
from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from math import prod

from rlcop_core import FiniteModel, Symbol
from rlcop_plugins.engines.finite_models.flattening import SAME, Flat, Flattener
from rlcop_plugins.engines.finite_models.grounding import Grounder

CANONICAL = 24  # constants; the clauses that keep them in order grow as the cube


class Encoding:
    """`limits` has for each group the literal that says it needs no more elements than its size."""

    def __init__(self, flat: Flattener) -> None:
        self.relations = flat.relations
        self._subsorts = flat.subsorts
        self._bounded = flat.bounded
        self._numbers: dict[object, int] = {}
        self.sorts: list[str] = []  # by group
        self.groups = [list(map(self._group, relation.places)) for relation in self.relations]
        self.clauses = [self._numbered(clause) for clause in flat.clauses]
        self.constants: dict[int, list[int]] = {}  # by subsort
        for number, (_, is_function, places) in enumerate(self.relations):
            if is_function and len(places) == 1:
                self.constants.setdefault(flat.subsorts.find(places[0]), []).append(number)
        self.sizes: list[int] = []
        self.limits = [0] * len(self.sorts)
        self.guards: list[list[int]] = [[] for _ in self.sorts]
        self.grounder = Grounder(self.groups)

    def _group(self, place: int) -> int:
        sort = self._subsorts.sorts[place]
        key = sort if sort in self._bounded else self._subsorts.find(place)
        if key not in self._numbers:
            self._numbers[key] = len(self.sorts)
            self.sorts.append(sort)
        return self._numbers[key]

    def _numbered(self, clause: list[Flat]) -> tuple[list[tuple[bool, int, list[int]]], list[int]]:
        numbers: dict[int, int] = {}
        literals = [
            (sign, what, [numbers.setdefault(v, len(numbers)) for v in some]) for sign, what, some in clause
        ]
        return literals, list(map(self._group, numbers))

    def enough(self) -> list[float]:
        """By group. Where only constants have its elements as values, no model needs more than they name."""
        counts = [0.0] * len(self.sorts)
        for relation, groups in zip(self.relations, self.groups, strict=True):
            if relation.is_function:
                counts[groups[-1]] += 1 if len(groups) == 1 else float("inf")
        return [max(1, count) for count in counts]

    def literals(self, sizes: Sequence[int]) -> int:
        """About how many the ground clauses of these sizes have."""
        total = sum(
            (len(literals) + 1) * prod(map(sizes.__getitem__, groups)) for literals, groups in self.clauses
        )
        for relation, groups in zip(self.relations, self.groups, strict=True):
            total += prod(map(sizes.__getitem__, groups)) * (
                2 * sizes[groups[-1]] if relation.is_function else 1
            )
        return total

    def grow(self, sizes: Sequence[int]) -> Iterator["array[int]"]:
        """The clauses that these sizes add."""
        grounder, before, self.sizes = self.grounder, self.sizes, list(sizes)
        grown = {group for group, size in enumerate(sizes) if not before or size > before[group]}
        for group in sorted(grown):
            if before:
                grounder.add([-self.limits[group]])
            self.limits[group] = grounder.fresh()
            if self.sorts[group] in self._bounded:
                guards = self.guards[group]
                guards += [grounder.fresh() for _ in range(sizes[group] - len(guards))]
                grounder.add([guards[0]])
                for earlier, later in pairwise(guards):
                    grounder.add([earlier, -later])
        grounder.resize(sizes, self.guards)
        for literals, groups in self.clauses:
            if not before or not grown.isdisjoint(groups):
                yield from grounder.instances(literals, groups, before)
        for number, relation in enumerate(self.relations):
            if relation.is_function and not grown.isdisjoint(self.groups[number]):
                yield from self._function(number, before)
        for constants in self.constants.values():
            if (group := self.groups[constants[0]][0]) in grown:
                self._in_order(constants, range(before[group] if before else 0, sizes[group]))
        yield grounder.flush()

    def _function(self, number: int, before: Sequence[int]) -> Iterator["array[int]"]:
        """It has exactly one value, which exists."""
        *arguments, result = groups = self.groups[number]
        same = list(range(len(arguments)))
        one, other = len(same), len(same) + 1
        at_most_one = [
            (False, number, [*same, one]),
            (False, number, [*same, other]),
            (True, SAME, [one, other]),
        ]
        yield from self.grounder.instances(at_most_one, [*groups, result], before)
        for point in product(*(range(self.sizes[group]) for group in arguments)):
            known = bool(before) and all(
                element < before[group] for element, group in zip(point, groups, strict=False)
            )
            first = before[result] if known else 0
            if first < self.sizes[result]:
                values = [
                    self.grounder.variable(number, (*point, value)) for value in range(self.sizes[result])
                ]
                self.grounder.add([-self.limits[result], *values])
                for value, guard in zip(values[first:], self.guards[result][first:], strict=False):
                    self.grounder.add([-value, guard])
        yield self.grounder.flush()

    def _in_order(self, constants: Sequence[int], elements: range) -> None:
        """Elements can be renamed, so a constant takes one only if an earlier one has the one before."""
        variable = self.grounder.variable
        for element in filter(None, elements):
            for i, constant in enumerate(constants[: max(CANONICAL, element)]):
                earlier = [variable(other, [element - 1]) for other in constants[element - 1 : i]]
                self.grounder.add([-variable(constant, [element]), *earlier])

    def model(self, solution: Sequence[bool | None], most_entries: int) -> FiniteModel | None:
        """A group that is smaller than its sort gets copies of its first element. None if too large."""
        own = [
            sum(map(bool, map(solution.__getitem__, guards))) or size
            for guards, size in zip(self.guards, self.sizes, strict=True)
        ]
        sizes: dict[str, int] = {}
        for sort, size in zip(self.sorts, own, strict=True):
            sizes[sort] = max(size, sizes.get(sort, 1))
        shape = [sizes[sort] for sort in self.sorts]  # by group
        named = {number: relation.symbol for number, relation in enumerate(self.relations) if relation.symbol}
        if sum(prod(shape[group] for group in self._arguments(number)) for number in named) > most_entries:
            return None
        functions: dict[Symbol, list[int]] = {}
        predicates: dict[Symbol, list[int]] = {}
        for number, symbol in named.items():
            tables = functions if self.relations[number].is_function else predicates
            tables[symbol] = self._table(number, shape, own, solution)
        return FiniteModel(sizes, functions, predicates)

    def _arguments(self, number: int) -> list[int]:
        return self.groups[number][:-1] if self.relations[number].is_function else self.groups[number]

    def _table(
        self, number: int, shape: list[int], own: list[int], solution: Sequence[bool | None]
    ) -> list[int]:
        truths = [
            int(0 < cell < len(solution) and bool(solution[cell])) for cell in self.grounder.cells(number)
        ]
        rows = [0]
        for group in self._arguments(number):
            elements = [element if element < own[group] else 0 for element in range(shape[group])]
            rows = [row * self.sizes[group] + element for row in rows for element in elements]
        if not self.relations[number].is_function:
            return [truths[row] for row in rows]
        width = self.sizes[self.groups[number][-1]]
        return [truths.index(1, row * width) - row * width for row in rows]
