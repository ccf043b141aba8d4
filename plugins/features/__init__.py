"""Feature extractors."""

import attrs
from attrs.validators import deep_iterable, ge, in_, le

from rlcop_core import Register, hookimpl, parameters
from rlcop_plugins.features.abstract import Abstract, Sizes
from rlcop_plugins.features.graph import ProblemGraph
from rlcop_plugins.features.lookahead import Lookahead
from rlcop_plugins.features.walks import PARTS, TermWalks


@parameters
class TermWalksParams:
    length: int = attrs.field(default=3, validator=[ge(1), le(3)], metadata={"help": "the longest walk"})
    modulus: int = attrs.field(
        default=2**18 - 5, validator=[ge(2), le(2**22)], metadata={"help": "the number of features"}
    )
    parts: tuple[str, ...] = attrs.field(
        default=PARTS, validator=deep_iterable(in_(PARTS)), metadata={"help": "the literals to walk"}
    )
    merge_skolems: bool = attrs.field(
        default=False, metadata={"help": "know the conjecture's Skolem symbols by their arity alone"}
    )


@parameters
class GraphParams:
    most_nodes: int = attrs.field(
        default=2048,
        validator=[ge(1), le(4096)],
        metadata={"help": "bounds the cost; later clauses are left out, and get no embedding"},
    )
    steps: bool = attrs.field(
        default=True,
        metadata={"help": "point at a tableau's goals, path and actions; false for instantiation"},
    )


@hookimpl
def register_features(register: Register) -> None:
    register("term-walks", TermWalks, TermWalksParams)
    register("abstract", Abstract)
    register("graph", ProblemGraph, GraphParams)
    register("sizes", Sizes)
    register("lookahead", Lookahead)
