# cython: trashcan=True
"""Formulas and terms as one graph, in which each stands once, however often it is used.

This is for what plain formulas cannot say: a choice between terms, a formula as an argument, and sharing.
lowering.py turns it into statements. Nothing here recurses.
"""

from collections.abc import Mapping, Sequence
from typing import Any

from rlcop.logic.clock import UNTIMED, Clock, check_time
from rlcop.logic.formulas import sort_of
from rlcop.logic.signature import SortError
from rlcop.logic.sorts import TRUTH, truth_sort
from rlcop.logic.statements import (
    CONJUNCTION,
    DISJUNCTION,
    DISTINCT,
    EQUIVALENCE,
    EXISTS,
    FOR_ALL,
    IMPLICATION,
    NOT,
)
from rlcop.logic.status import Status
from rlcop_core import Symbol
from rlcop_core.logic import BOOLEAN

EQUATION, CHOICE = 10, 11  # further operators, beside those of statements
LAMBDA, APPLICATION = 12, 13  # of higher-order input, which is never lowered
MOST = 5_000_000  # expressions
TRUTH_TABLES: dict[int, Any] = {
    NOT: lambda one: not one,
    CONJUNCTION: lambda *parts: all(parts),
    DISJUNCTION: lambda *parts: any(parts),
    IMPLICATION: lambda left, right: right or not left,
    DISTINCT: lambda *parts: len(set(parts)) == len(parts),
    CHOICE: lambda condition, first, second: first if condition else second,
    **dict.fromkeys((EQUIVALENCE, EQUATION), lambda left, right: left == right),
}


class Expression:
    """`head` is a symbol, a variable or an operator. A quantifier's parts are its variables and its body.

    `free` has its free variables. `serial` is higher than that of any part.
    """

    def __init__(self, head: Any, parts: tuple["Expression", ...], sort: Any, serial: int) -> None:
        self.head = head
        self.parts = parts
        self.sort = sort
        self.serial = serial
        self.free: tuple[Any, ...] = (head,) if isinstance(head, str) else ()
        self.patterns: tuple[tuple[Expression, ...], ...] = ()


class Expressions:
    """Makes expressions, and checks their sorts. A SortError's position is that of the part at fault.

    Where a symbol takes or gives a truth value as a term, its sort there is `truth`, whose only elements
    are `true_` and `false_`. Such an expression still has the sort $o. No user's name may hold the `mark`.
    """

    def __init__(self, mark: str = "|") -> None:
        self.mark = mark
        self.truth = TRUTH if mark == "|" else truth_sort(mark)
        self.true_, self.false_ = self.truth.operations["true"], self.truth.operations["false"]
        self.known: dict[tuple[Any, ...], Expression] = {}

    def count(self) -> int:
        return len(self.known)

    def forget(self, kept: int) -> None:
        """All but the first `kept`. Nobody may use one of the others again."""
        while len(self.known) > kept:
            self.known.popitem()

    def as_argument(self, sort: Any) -> Any:
        return self.truth if sort == BOOLEAN else sort

    def variable(self, name: Any) -> Expression:
        """Each binder has a name of its own, so no substitution can capture one."""
        sort = sort_of(name)
        return self.make(name, (), BOOLEAN if sort == self.truth else sort)

    def apply(self, symbol: Symbol, parts: Sequence[Expression] = ()) -> Expression:
        sorts = symbol.sorts
        if len(parts) != symbol[1]:
            raise SortError(-1, f"{_title(symbol)} takes {symbol[1]} arguments, but has {len(parts)} here")
        for position in range(len(parts)):
            if self.as_argument(parts[position].sort) != sorts[position]:
                wanted = BOOLEAN if sorts[position] == self.truth else sorts[position]
                must = f"argument {position + 1} of {_title(symbol)} must have the sort {wanted}"
                raise SortError(position, f"{must}, but this has the sort {parts[position].sort}")
        return self.make(symbol, tuple(parts), BOOLEAN if sorts[-1] == self.truth else sorts[-1])

    def connect(self, operator: int, parts: Sequence[Expression] = ()) -> Expression:
        for position in range(len(parts)):
            if parts[position].sort != BOOLEAN:
                raise SortError(
                    position, f"a formula must stand here, but this has the sort {parts[position].sort}"
                )
        if len(parts) == 1 and operator in (CONJUNCTION, DISJUNCTION):
            return parts[0]
        return self.make(operator, tuple(parts), BOOLEAN)

    def equation(self, left: Expression, right: Expression) -> Expression:
        self.require_alike([left, right], 0)
        return self.make(EQUIVALENCE if left.sort == BOOLEAN else EQUATION, (left, right), BOOLEAN)

    def distinct(self, parts: Sequence[Expression]) -> Expression:
        self.require_alike(parts, 0)
        return self.make(DISTINCT, tuple(parts), BOOLEAN)

    def choice(self, condition: Expression, first: Expression, second: Expression) -> Expression:
        self.connect(CONJUNCTION, [condition])
        self.require_alike([first, second], 1)
        return self.make(CHOICE, (condition, first, second), first.sort)

    def quantified(self, universal: bool, variables: Sequence[Expression], body: Expression) -> Expression:
        self.connect(CONJUNCTION, [body])
        return self.make(FOR_ALL if universal else EXISTS, (*variables, body), BOOLEAN)

    def substituted(
        self, top: Expression, values: Mapping[Any, Expression], clock: Clock = UNTIMED
    ) -> Expression:
        """`values` is by variable. Each has its variable's sort."""
        made: dict[Expression, Expression] = {}
        for one in below([top], values):
            if len(made) % 4096 == 0:
                check_time(clock)
            if isinstance(one.head, str):
                made[one] = values[one.head]
            else:
                made[one] = self.make(one.head, tuple([made.get(part, part) for part in one.parts]), one.sort)
                made[one].patterns = one.patterns
        return made.get(top, top)

    def require_alike(self, parts: Sequence[Expression], first: int) -> None:
        for position in range(len(parts)):
            if parts[position].sort != parts[0].sort:
                sorts = (
                    f"the sort {parts[position].sort}, but must have that of the one before, {parts[0].sort}"
                )
                raise SortError(first + position, f"this has {sorts}")

    def make(self, head: Any, parts: tuple[Expression, ...], sort: Any) -> Expression:
        key = (head, parts, sort)
        made = self.known.get(key)
        if made is None:
            if len(self.known) >= MOST:
                message = f"with its definitions written out, the problem passes the limit of {MOST:,} terms"
                raise SortError(-1, message, Status.INPUT_ERROR)
            made = self.known[key] = Expression(head, parts, sort, len(self.known))
            for part in parts:
                if part.free and part.free != made.free:
                    made.free = tuple(dict.fromkeys(made.free + part.free)) if made.free else part.free
            if type(head) is int and head in (FOR_ALL, EXISTS, LAMBDA):
                bound = {part.head for part in parts[:-1]}
                made.free = tuple([variable for variable in made.free if variable not in bound])
        return made


def _title(symbol: Symbol) -> str:
    return symbol.operation if symbol.made_up else symbol.spelling


def below(tops: Sequence[Expression], variables: Mapping[Any, Any] | None = None) -> list[Expression]:
    """Each expression in these, parts first. With `variables`, only those in which one of them is free."""
    found: dict[int, Expression] = {}
    todo = list(tops)
    while todo:
        one = todo.pop()
        if one.serial not in found and (variables is None or not variables.keys().isdisjoint(one.free)):
            found[one.serial] = one
            todo += one.parts
    return [found[serial] for serial in sorted(found)]
