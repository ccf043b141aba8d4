"""A line of a derivation: a formula or clause, with the rule and the lines that it came from."""

from itertools import count

import attrs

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
