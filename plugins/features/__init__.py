"""Feature extractors."""

import attrs
from attrs.validators import ge, le

from rlcop_core import Register, hookimpl
from rlcop_plugins.features.abstract import Abstract
from rlcop_plugins.features.walks import TermWalks


@attrs.frozen
class TermWalksParams:
    length: int = attrs.field(default=3, validator=[ge(1), le(3)], metadata={"help": "the longest walk"})
    modulus: int = attrs.field(
        default=2**18 - 5, validator=[ge(2), le(2**22)], metadata={"help": "the number of features"}
    )


@hookimpl
def register_features(register: Register) -> None:
    register("term-walks", TermWalks, TermWalksParams)
    register("abstract", Abstract)
