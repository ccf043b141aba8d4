"""The settings of the clausifier."""

import attrs
from attrs.validators import ge, le


@attrs.frozen(slots=False)
class ClausifyParams:
    most_copies: int = attrs.field(
        default=32,
        validator=[ge(1), le(10_000)],
        metadata={"help": "name a subformula once distribution would give more clauses than this"},
    )
    inline_equalities: bool = attrs.field(
        default=True, metadata={"help": "replace X != t | C by C with t for X"}
    )
    share: bool = attrs.field(
        default=False, metadata={"help": "name a subformula that the conjecture shares with a premise"}
    )
    inductions: int = attrs.field(
        default=0,
        validator=[ge(0), le(100)],
        metadata={
            "help": "the most instances of induction to add, each on a variable or constant of the goal"
        },
    )
    opposite: bool = attrs.field(
        default=False,
        metadata={"help": "try to prove that all is true and the conjecture false, in any model"},
    )
