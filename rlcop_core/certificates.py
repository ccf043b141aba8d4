"""What an engine hands in as evidence. Only the judge turns it into a status."""

from collections.abc import Iterable
from typing import TypeAlias

from rlcop_core.logic import Literal
from rlcop_core.tableau import Tableau


class Derivation:
    """A clause, with the rule and the parents that it follows from. A proof is one of the empty clause.

    A parent is a Derivation, or the position of a clause in the matrix. Each clause has its own
    variables, and the judge finds the unifiers. A conclusion may also be an instance of what its
    rule gives, with literals merged or added.

    resolution: from C | L and D | ~L, the clause C | D.
    factoring: from C, an instance of C.
    paramodulation: from C | s = t and D[s], the clause C | D[t]. The equation may point either way.
    equality_resolution: from C | t != t, the clause C.
    """

    __slots__ = ("literals", "parents", "rule")

    def __init__(self, literals: Iterable[Literal], rule: str, parents: Iterable["Derivation | int"]) -> None:
        self.literals = tuple(literals)
        self.rule = rule
        self.parents = tuple(parents)

    def __repr__(self) -> str:
        return f"<Derivation by {self.rule}: {' | '.join(map(str, self.literals)) or '$false'}>"


Certificate: TypeAlias = Tableau | Derivation
