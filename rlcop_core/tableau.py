"""A closed tableau: the form in which a calculus hands over a proof."""

from enum import IntEnum
from typing import NamedTuple, TypeAlias

from rlcop_core.logic import Literal, Term


class Rule(IntEnum):
    START = 0
    EXTENSION = 1
    REDUCTION = 2
    REWRITE = 3
    LEMMA = 4


Place: TypeAlias = tuple[int, int]  # a step's number, and a literal's position in its clause


class Step(NamedTuple):
    """One rule, applied to the literal at `goal`. A tableau lists its steps depth first.

    Start, extension and rewrite steps copy `clause` of the matrix under `substitution`.
    An extension connects the goal to `literal` of that copy. A rewrite uses `literal` as an
    equation, and the goal `rewritten` takes its position. A reduction names an ancestor as
    its `target`, and a lemma step names a goal that is already closed.
    """

    rule: Rule
    goal: Place | None = None
    clause: int = -1
    literal: int = -1
    substitution: tuple[tuple[str, Term], ...] = ()
    target: Place | None = None
    rewritten: Literal | None = None


Tableau: TypeAlias = tuple[Step, ...]


class Move(NamedTuple):
    """What an action does. `literals` has the one that meets the goal first."""

    rule: Rule
    literals: tuple[Literal, ...]

    def __str__(self) -> str:
        return f"{self.rule.name.lower()} {' | '.join(map(str, self.literals)) or '$false'}"
