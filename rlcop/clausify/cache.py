"""Keeps the clauses of each premise, for the many problems of a library."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any, NamedTuple

from rlcop.clausify.fresh import FreshSymbols
from rlcop.clausify.sharing import shapes
from rlcop.kernel.lines import Line
from rlcop.logic.signature import Signature
from rlcop_core import Clause, Symbol


class Form(NamedTuple):
    """What one premise adds to a matrix."""

    clauses: list[Clause]
    lines: list[Line]
    forms: list[Line]
    fresh: dict[Symbol, str]
    symbols: int


class ClauseCache:
    def __init__(self, signatures: Iterable[Signature]) -> None:
        self.forms: dict[object, Form] = {}
        self.shapes = cache(lambda premise: shapes(premise.formula))
        self._taken: set[str] = set()
        for one in signatures:
            self._taken.update([name for name, _ in one.symbols], one.sort_names)
            if one.declarations:
                self._taken.update(one.declarations.constants, one.declarations.types)
        self._made: set[str] = set()
        self._number = 0
        self.translators: dict[object, Any] = {}  # by the declarations of higher-order problems

    def take(self, signature: Signature) -> bool:
        """That of a further problem. False if one of its names has been made up for a clause."""
        new = {name for name, _ in signature.symbols}.union(signature.sort_names) - self._taken
        self._taken |= new
        return self._made.isdisjoint(new)

    @contextmanager
    def naming(self, fresh: FreshSymbols) -> Iterator[None]:
        """Any of the clauses can meet in one matrix, so a made-up name is new in the whole library."""
        fresh.avoiding(self._taken, self._number)
        try:
            yield
        finally:
            self._number = fresh.number
            self._made.update([name for name, _ in fresh.keys])
