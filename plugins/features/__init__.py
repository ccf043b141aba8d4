"""Feature extractors."""

import attrs
from attrs.validators import deep_iterable, ge, in_, le

from rlcop_core import Register, hookimpl, parameters
from rlcop_plugins.features.abstract import Abstract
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


@hookimpl
def register_features(register: Register) -> None:
    register("term-walks", TermWalks, TermWalksParams)
    register("abstract", Abstract)
    register("lookahead", Lookahead)
