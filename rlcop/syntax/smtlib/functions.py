"""Functions as values, and functions whose sorts have parameters. Each is a part of SMT-LIB 2.7."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from rlcop.logic.expressions import APPLICATION, LAMBDA, Expression, Expressions
from rlcop.logic.signature import SortError
from rlcop.syntax.smtlib.operators import converted
from rlcop.syntax.smtlib.scanner import Group
from rlcop.syntax.smtlib.sorts import Sorts
from rlcop_core.logic import BOOLEAN, Declared, declare


class Polymorphic(NamedTuple):
    """`symbol` is its instance at the `parameters` themselves."""

    symbol: Declared
    parameters: tuple[str, ...]


class Functions:
    """A SortError's position is that of the argument at fault."""

    def __init__(self, make: Expressions, sorts: Sorts) -> None:
        self.make, self.sorts = make, sorts
        self.instances: dict[tuple[Polymorphic, tuple[str, ...]], Declared] = {}

    def abstraction(self, variables: Sequence[Expression], body: Expression, where: Group) -> Expression:
        if not variables:
            return body
        sort = self.sorts.function([self.make.as_argument(one.sort) for one in (*variables, body)], where)
        return self.make.make(LAMBDA, (*variables, body), sort)

    def call(self, function: Expression, arguments: Sequence[Expression], first: int = 0) -> Expression:
        """`first` is the position of the first argument."""
        for position, argument in enumerate(arguments, first):
            if not self.sorts.is_function(function.sort):
                message = f"this is one argument too many, for a term of the sort {function.sort}"
                raise SortError(position, message)
            wanted, result = function.sort.arguments
            argument = converted(self.make, argument, wanted)
            if self.make.as_argument(argument.sort) != wanted:
                raise SortError(position, f"this must have the sort {wanted}, but has {argument.sort}")
            function = self.make.make(APPLICATION, (function, argument), self.as_result(result))
        return function

    def as_result(self, sort: str) -> str:
        return BOOLEAN if sort == self.make.truth else sort

    def generalized(self, symbol: Declared) -> Declared | Polymorphic:
        """What a newly declared symbol means."""
        if not (parameters := self.sorts.parameters(symbol.sorts)):
            return symbol
        general = Polymorphic(symbol, parameters)
        self.instances[general, parameters] = symbol
        return general

    def instance(
        self, general: Polymorphic, parts: Sequence[Expression], sort: Any, where: Group
    ) -> Declared:
        """The one for these arguments. With them it has the `sort`, if that is given."""
        name = self.sorts.names.written[False, general.symbol.name]
        wanted: list[Any] = [self.make.as_argument(one) for one in general.symbol.sorts]
        while len(wanted) <= len(parts) and self.sorts.is_function(wanted[-1]):
            wanted[-1:] = wanted[-1].arguments
        values: dict[str, str] = {}
        if sort is not None and len(parts) < len(wanted):
            self.sorts.match(self.sorts.function(wanted[len(parts) :], where), sort, values)
        for position, (pattern, part) in enumerate(zip(wanted[:-1], parts, strict=False)):
            if not self.sorts.match(pattern, self.make.as_argument(part.sort), values):
                raise SortError(position, f"this must have a sort of the form {pattern}, but has {part.sort}")
        if len(values) < len(general.parameters):
            raise SortError(-1, f"this could be of several sorts. Say which: (as {name} SORT)")
        key = general, tuple([values[one] for one in general.parameters])
        if key not in self.instances:
            *arguments, result = [self.sorts.substituted(one, values, where) for one in general.symbol.sorts]
            sorts = (*arguments, self.as_result(result))
            self.instances[key] = declare(self.sorts.names.inner(name), sorts, family=general.symbol.name)
        return self.instances[key]
