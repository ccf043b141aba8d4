"""The matrices of one problem: one for each way of choosing premises and making clauses."""

import os
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from typing import NamedTuple

from rlcop.clausify.clausifier import Clausified, clausify
from rlcop.clausify.params import ClausifyParams
from rlcop.proofs.lines import Line
from rlcop.proving.garbage import collector_paused
from rlcop.proving.selections import Selections
from rlcop.tptp.reader import Problem, read_problem
from rlcop.tptp.source import Source
from rlcop.tptp.status import UNTIMED, Clock
from rlcop.tptp.words import is_distinct_object, is_number
from rlcop_core import Dependency, Matrix, PremiseSelector, is_equality


class Recipe(NamedTuple):
    key: str  # equal for recipes that give equal matrices
    selector: PremiseSelector
    clauses: ClausifyParams
    ranking: str = ""  # equal for rankers that differ only in how many they keep


class Prepared(NamedTuple):
    """`caveat` says why a model of this matrix need not be one of the problem."""

    matrix: Matrix
    has_conjecture: bool
    caveat: str
    warnings: tuple[str, ...]


class Matrices:
    """`known` may come from an earlier pass. Then the problem is read only to write a proof."""

    def __init__(self, source: Source, clock: Clock, known: dict[str, Prepared]) -> None:
        self.source = source
        self.clock = clock
        self.known = known
        self._made: dict[tuple[object, ...], Clausified] = {}

    @cached_property
    @collector_paused()
    def problem(self) -> Problem:
        return read_problem(self.source, self.clock)

    @cached_property
    def _warnings(self) -> tuple[str, ...]:
        return tuple(self.problem.warnings())

    @collector_paused()
    def prepared(self, recipe: Recipe) -> Prepared:
        if recipe.key not in self.known:
            matrix = self._clausified(recipe).matrix
            whole = len(self._selection(recipe)) == len(self.problem.premises) and not self.problem.unused
            caveat = _numeral_caveat(self.problem, matrix) if whole else "some premises were left out"
            self.known[recipe.key] = Prepared(matrix, bool(self.problem.conjectures), caveat, self._warnings)
        return self.known[recipe.key]

    def origin(self, recipe: Recipe, clock: Clock) -> tuple[Problem, Sequence[Line]]:
        """For the judge, which has a clock of its own."""
        with self.timed_by(clock):
            return self.problem, self._clausified(recipe).lines

    @contextmanager
    def timed_by(self, clock: Clock) -> Iterator[None]:
        before, self.clock = self.clock, clock
        try:
            yield
        finally:
            self.clock = before

    def _clausified(self, recipe: Recipe) -> Clausified:
        selection = self._selection(recipe)
        if (selection, recipe.clauses) not in self._made:
            premises = self.problem.premises
            statements = (*self.problem.conjectures, *(premises[i] for i in selection))
            made = clausify(
                Problem(self.source.name, statements, self.problem.signature), recipe.clauses, self.clock
            )
            self._made[selection, recipe.clauses] = made
        return self._made[selection, recipe.clauses]

    @cached_property
    def selections(self) -> Selections:
        return Selections(self.problem)

    def _selection(self, recipe: Recipe) -> tuple[int, ...]:
        return self.selections.by(recipe.selector, self.clock, recipe.ranking)


class Case:
    """One of the matrices, as the judge sees it."""

    def __init__(self, matrices: Matrices, recipe: Recipe) -> None:
        self.matrix, self.has_conjecture, self.caveat, self.warnings = matrices.prepared(recipe)
        self.file = os.path.basename(matrices.source.path)
        self._matrices = matrices
        self._recipe = recipe

    def dependency(self, names: Collection[str]) -> Dependency:
        with self._matrices.timed_by(UNTIMED):
            return self._matrices.selections.dependency(names)

    def origin(self, clock: Clock) -> tuple[Problem, Sequence[Line]]:
        return self._matrices.origin(self._recipe, clock)


def _numeral_caveat(problem: Problem, matrix: Matrix) -> str:
    """rlcop reads numerals as constants, but TPTP has 1 != 2 and 1/2 = 2/4."""
    numerals = [name for name, _ in problem.symbols if is_number(name)]
    objects = [name for name, _ in problem.symbols if is_distinct_object(name)] if numerals else []
    if len(numerals + objects) > 1 and (
        not all(name.isdigit() and (name == "0" or name[0] != "0") for name in numerals)
        or any(
            positive and is_equality(atom[0])
            for clause in matrix.clauses
            for positive, atom in clause.literals
        )
    ):
        return "numerals were read as plain constants"
    return ""
