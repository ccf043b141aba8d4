"""A line of a derivation: a formula or clause, with the rule and the lines that it came from."""

from collections.abc import Callable, Collection, Sequence
from itertools import count
from typing import NamedTuple

import attrs

from rlcop.proofs.replay import Goal
from rlcop.tptp.syntax import Formula
from rlcop_core import Literal, Symbol, Term


@attrs.define(eq=False, repr=False)
class Line:
    """docs/proofs.md lists the rules. A line without parents is an input or is introduced."""

    rule: str
    content: Formula | tuple[Literal, ...]
    parents: tuple["Line", ...] = ()
    name: str = ""  # these three describe an input
    role: str = ""
    language: str = "fof"
    defines: Symbol | None = None
    skolems: tuple[tuple[str, Term], ...] = ()
    serial: int = attrs.field(factory=count().__next__)  # a symbol is introduced before it is used

    def instance(self, literals: tuple[Literal, ...]) -> "Line":
        return self if literals == self.content else Line("instantiate", literals, (self,))


class Refutation(NamedTuple):
    """A certificate, held against the clauses. `conclude` derives $false from their lines."""

    steps: int
    clauses: Collection[int]  # those that it uses
    conclude: Callable[[Sequence[Line]], Line]
    tableau: Goal | None = None
    checked: bool = True  # if not, only its text can show that it holds


def ancestry(last: Line) -> list[Line]:
    """Every line that this one depends on, parents first."""
    used: set[Line] = set()
    todo = [last]
    while todo:
        if (line := todo.pop()) not in used:
            used.add(line)
            todo += line.parents
    return sorted(used, key=lambda line: line.serial)
