"""Asks premise selectors which premises of a problem to keep."""

from collections.abc import Sequence
from typing import Any

from rlcop.tptp.reader import Problem
from rlcop.tptp.status import Clock, Untimed, check_time
from rlcop.tptp.syntax import Statement, atoms
from rlcop_core import PremiseSelector, Symbol
from rlcop_core.contracts import blame


class Selections:
    def __init__(self, problem: Problem) -> None:
        premises = problem.premises
        self.negated = {i for i, statement in enumerate(premises) if statement.role == "negated_conjecture"}
        self.goal = _Symbols([*problem.conjectures, *(premises[i] for i in self.negated)])
        self.premises = _Symbols(premises)
        self._chosen: dict[int, tuple[int, ...]] = {}

    def by(self, selector: PremiseSelector, clock: Clock) -> tuple[int, ...]:
        """The positions to keep. A negated conjecture always stays."""
        if id(selector) not in self._chosen:
            self.goal.clock = self.premises.clock = clock
            goal = frozenset().union(*self.goal)
            try:
                chosen = self.negated.union(selector.select(goal, self.premises))
            except Exception as error:
                raise blame(selector.label, error) from error
            if not chosen.issubset(range(len(self.premises))):
                raise blame(selector.label, f"chose a premise that is not among the {len(self.premises)}")
            self._chosen[id(selector)] = tuple(sorted(chosen))
        return self._chosen[id(selector)]


class _Symbols(Sequence[frozenset[Symbol]]):
    """The symbols of each statement, collected only if a selector looks."""

    def __init__(self, statements: Sequence[Statement]) -> None:
        self.statements = statements
        self.clock: Clock = Untimed()
        self.found: list[frozenset[Symbol]] = []

    def __len__(self) -> int:
        return len(self.statements)

    def __getitem__(self, index: Any) -> Any:
        while len(self.found) < len(self):
            check_time(self.clock)
            cells = (cell for atom in atoms(self.statements[len(self.found)].formula) for cell in atom)
            self.found.append(frozenset([cell for cell in cells if not isinstance(cell, str)]))
        return self.found[index]
