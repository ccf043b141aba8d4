"""Symbols that the reader brings in, and the axioms that say what they are."""

from collections.abc import Hashable, Iterator, Sequence

from rlcop.logic.expressions import Expression, Expressions, below
from rlcop.logic.signature import SortError
from rlcop.logic.status import Status
from rlcop.syntax.smtlib.sorts import Sorts, within
from rlcop_core.logic import BOOLEAN, Declared, declare


class Definitions:
    """An axiom is asserted only once an assertion has its symbol, since it can stand in the way of `sat`."""

    def __init__(self, make: Expressions, sorts: Sorts) -> None:
        self.make, self.sorts = make, sorts
        self.symbols: dict[Hashable, Declared] = {}  # by what each stands for
        self.axioms: dict[Declared, Expression] = {}
        self.asserted: dict[Declared, None] = {}

    def symbol(self, key: Hashable, name: str, sorts: Sequence[str], unsupported: str = "") -> Declared:
        if key not in self.symbols:
            if self.sorts.parameters(sorts):
                raise SortError(-1, "rlcop does not support this with a sort parameter", Status.INAPPROPRIATE)
            arguments = [self.make.as_argument(sort) for sort in sorts[:-1]]
            result = BOOLEAN if sorts[-1] == self.make.truth else sorts[-1]
            inner = self.sorts.names.inner(name)
            self.symbols[key] = declare(inner, (*arguments, result), unsupported=unsupported)
        return self.symbols[key]

    def require_determined(self, body: Expression, sorts: Sequence[str]) -> None:
        """A symbol of these sorts has one value, but a further parameter could give its body several."""
        if any(family.is_parameter for family in self.sorts.higher.values()):
            own = self.sorts.parameters(sorts)
            for one in self.sorts.parameters([part.sort for part in below([body])]):
                if one not in own:
                    message = f"the sort parameter {one} is in this definition, but not in its sorts"
                    raise SortError(-1, message, Status.INAPPROPRIATE)

    def newly_needed(self, formula: Expression) -> Iterator[tuple[Declared, Expression]]:
        formulas = [formula]
        while formulas and len(self.asserted) < len(self.axioms):
            for one in below([formulas.pop()]):
                if one.head in self.axioms and one.head not in self.asserted:
                    self.asserted[one.head] = None
                    formulas.append(self.axioms[one.head])
                    yield one.head, self.axioms[one.head]


def unsupported_in(formulas: Sequence[Expression]) -> list[str]:
    """The theories that these have, and that rlcop lacks."""
    parts = below(formulas)
    marked = [*within({one.sort for one in parts}), *[one.head for one in parts]]
    return sorted({getattr(one, "unsupported", "") for one in marked} - {""})
