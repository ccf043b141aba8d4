"""Asks premise selectors which premises of a problem to keep."""

from collections.abc import Iterator, Sequence
from typing import Any

from rlcop.tptp.reader import Problem
from rlcop.tptp.statements import Statement
from rlcop.tptp.status import Clock, Untimed, check_time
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
        while (done := len(self.found)) < len(self):
            check_time(self.clock)
            self.found += [frozenset(statement.symbols()) for statement in self.statements[done : done + 256]]
        return self.found[index]

    def __iter__(self) -> Iterator[frozenset[Symbol]]:
        found: list[frozenset[Symbol]] = self[:]
        return iter(found)
