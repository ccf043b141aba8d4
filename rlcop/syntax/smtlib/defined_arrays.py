"""Z3's arrays that a term defines: `lambda` and `map`. Each is a new symbol, with an axiom for its cells."""

from collections.abc import Callable, Hashable, Sequence
from typing import Any

from rlcop.logic.clock import check_time
from rlcop.logic.expressions import CHOICE, LAMBDA, Expression
from rlcop.logic.signature import SortError
from rlcop.syntax.descent import Descent, descend
from rlcop.syntax.smtlib.definitions import Definitions
from rlcop.syntax.smtlib.operators import Parts, selected
from rlcop.syntax.smtlib.scanner import Group
from rlcop.syntax.smtlib.sorts import ARRAY
from rlcop_core.logic import ARRAYS, Declared, theory_of


class DefinedArrays:
    """A `lambda` is read as a function. It becomes an array where only an array can stand."""

    def __init__(self, definitions: Definitions, variable: Callable[[str], Expression]) -> None:
        self.definitions, self.variable = definitions, variable
        self.make, self.sorts = definitions.make, definitions.sorts

    def fitted(self, one: Expression, sort: str | None, where: Group) -> Expression:
        """For a place of this sort. None stands for that of any array."""
        if self.sorts.is_function(one.sort):
            one = descend(self.fitting(one, sort, where, {}))
        return one

    def fitting(self, one: Expression, sort: Any, where: Group, made: dict[Hashable, Expression]) -> Descent:
        """Choices may be deep, and may share their branches."""
        if one.head not in (CHOICE, LAMBDA) or not self.sorts.is_function(one.sort):
            return one
        if sort and theory_of(sort) != ARRAYS:
            return one
        if (key := (one, sort)) in made:
            return made[key]
        check_time(self.sorts.clock)
        if one.head == CHOICE:
            first = yield self.fitting(one.parts[1], sort, where, made)
            second = yield self.fitting(one.parts[2], sort, where, made)
            made[key] = self.make.choice(one.parts[0], first, second)
        else:
            *indices, body = one.parts
            body = yield self.fitting(body, sort and _cell_sort(sort, len(indices)), where, made)
            parameters = [self.make.variable(name) for name in one.free]
            symbol = self.define(key, "lambda", parameters, indices, body, where)
            made[key] = self.make.apply(symbol, parameters)
        return made[key]

    def arguments(self, operator: str, parts: Parts, where: Group) -> Parts:
        """Those of a theory's operator, fitted."""
        if operator in ("select", "store"):
            parts = [self.fitted(parts[0], None, where), *parts[1:]]
            if operator == "store":
                parts[-1] = self.fitted(parts[-1], _cell_sort(parts[0].sort, len(parts) - 2), where)
        elif sort := next((part.sort for part in parts if theory_of(part.sort) == ARRAYS), None):
            parts = [self.fitted(part, sort, where) for part in parts]
        return parts

    def mapped(
        self, meaning: Hashable, function: Callable[[Parts], Expression], parts: Parts, where: Group
    ) -> Any:
        """It takes indices until the function fits the cells. `meaning` tells that function from others."""
        parts = [self.fitted(part, None, where) for part in parts]
        if not parts or any(theory_of(part.sort) != ARRAYS for part in parts):
            raise SortError(-1, "map takes arrays")
        cells = arrays = [self.variable(part.sort) for part in parts]
        indices: Parts = []
        while True:
            indices.append(self.variable(cells[0].sort.arguments[0]))
            cells = [selected(self.make, [cell, indices[-1]]) for cell in cells]
            try:
                body = function(cells)
                break
            except SortError:
                if any(theory_of(cell.sort) != ARRAYS for cell in cells):
                    raise
        key = meaning, len(indices), *[part.sort for part in parts]
        return self.make.apply(self.define(key, "map", arrays, indices, body, where, cells), parts)

    def define(
        self,
        key: Hashable,
        name: str,
        parameters: Parts,
        indices: Parts,
        body: Expression,
        where: Group,
        sources: Sequence[Expression] = (),
    ) -> Declared:
        """`sources` are cells of the parameters. Each triggers the axiom too."""
        sorts = [self.make.as_argument(one.sort) for one in (*indices, body)]
        sort = self.sorts.nested(ARRAY, sorts, where)
        self.definitions.require_determined(body, [*[one.sort for one in parameters], sort])
        symbol = self.definitions.symbol(key, name, [*[one.sort for one in parameters], sort])
        if symbol not in self.definitions.axioms:
            array = self.make.apply(symbol, parameters)
            cell = selected(self.make, [array, *indices])
            axiom = self.make.quantified(True, [*parameters, *indices], self.make.equation(cell, body))
            axiom.patterns = ((cell,), *[(array, source) for source in sources])
            self.definitions.axioms[symbol] = axiom
        return symbol


def _cell_sort(sort: Any, indices: int) -> Any:
    for _ in range(indices):
        sort = sort.arguments[1] if theory_of(sort) == ARRAYS else sort
    return sort
