"""The paper's engine: the connection calculus, under any search."""

import attrs
from attrs.validators import ge, in_, le

from rlcop_core import Register, hookimpl, parameters
from rlcop_plugins.engines.tableau.connection import Connection
from rlcop_plugins.engines.tableau.engine import TableauEngine


@parameters
class ConnectionParams:
    cut: str = attrs.field(
        default="safe",
        validator=in_(("none", "safe", "exclusive", "inclusive")),
        metadata={"help": "none, safe (loses no proof), or restricted backtracking: exclusive, inclusive"},
    )
    regularity: bool = attrs.field(default=True, metadata={"help": "no literal twice on a path"})
    lemmas: bool = attrs.field(default=True, metadata={"help": "close a goal that equals a closed one"})
    goal_order: str = attrs.field(
        default="most-specific",
        validator=in_(("clause", "most-specific")),
        metadata={"help": "which goal of a clause is next: clause (as written) or most-specific"},
    )
    equality: str = attrs.field(
        default="axioms",
        validator=in_(("axioms", "rewrite", "mixed")),
        metadata={"help": "axioms, rewrite (steps; incomplete) or mixed (also congruence of predicates)"},
    )
    path_limit: int = attrs.field(
        default=4096, validator=[ge(1), le(1_000_000)], metadata={"help": "the longest path"}
    )
    work_limit: int = attrs.field(
        default=2000,
        validator=[ge(1), le(10_000_000)],
        metadata={"help": "symbols that one unification may visit, beyond the size of the input's literals"},
    )


@hookimpl
def register_calculi(register: Register) -> None:
    register("connection", Connection, ConnectionParams)


@hookimpl
def register_engines(register: Register) -> None:
    register("tableau", TableauEngine)
