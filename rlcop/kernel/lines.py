# cython: trashcan=True
"""A line of a refutation: a formula or clause, with the rule and the lines that it came from."""

from itertools import count
from typing import TYPE_CHECKING, Any

from rlcop.logic.formulas import Formula, as_clause
from rlcop.logic.statements import Statement
from rlcop_core import Literal, RlcopError, Term

if TYPE_CHECKING:
    from rlcop.logic.higher_problems import Claim

SERIALS = count()


class InvalidProof(RlcopError):
    """A proof does not hold. The message names the first step at fault."""


class Inconclusive(InvalidProof):
    """The evidence holds as rlcop reads the problem, but that reading leaves something out."""


def require(holds: object, complaint: str) -> None:
    if not holds:
        raise InvalidProof(complaint)


class Line:
    """docs/proofs.md lists the rules. An input holds the problem's own statement; a formula is closed."""

    def __init__(
        self,
        rule: str,
        content: "Statement | Formula | Claim | tuple[Literal, ...]",
        parents: tuple["Line", ...] = (),
    ) -> None:
        self.rule = rule
        self.content: Any = content
        self.parents = parents
        self.name = content.name if isinstance(content, Statement) else ""
        self.skolems: tuple[tuple[str, Term], ...] = ()
        self.coefficients: tuple[int, ...] = ()
        self.serial = next(SERIALS)  # a symbol is introduced before it is used
        self.clause = content if isinstance(content, tuple) else None

    def formula(self) -> Formula:
        if isinstance(self.content, tuple):
            raise InvalidProof("it needs a formula, and not a clause")
        return self.content.closure() if isinstance(self.content, Statement) else self.content

    def literals(self) -> tuple[Literal, ...]:
        if self.clause is None:
            self.clause = as_clause(self.formula())
        if self.clause is None:
            raise InvalidProof(f"{self.name or 'it'} is not a clause")
        return self.clause

    def instance(self, literals: tuple[Literal, ...]) -> "Line":
        return self if literals == self.content else Line("instantiate", literals, (self,))

    def origin(self) -> "Line":
        """The input, introduced line or resolvent that this is a form or an instance of."""
        line = self
        while line.parents and line.rule != "resolution":
            line = line.parents[0]
        return line


def ancestry(last: Line) -> list[Line]:
    """Every line that this one depends on, parents first."""
    used: dict[int, Line] = {}
    todo = [last]
    while todo:
        line = todo.pop()
        if line.serial not in used:
            used[line.serial] = line
            todo.extend(line.parents)
    return [used[serial] for serial in sorted(used)]
