from collections.abc import Sequence
from typing import Self

from typing_extensions import disjoint_base

from rlcop_core import Predictor

def pack_forest(
    base: float, kinds: Sequence[int], features: Sequence[int], values: Sequence[float]
) -> bytes: ...

@disjoint_base
class Forest(Predictor):
    def __new__(cls, packed: bytes, /) -> Self: ...
