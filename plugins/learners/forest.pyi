from collections.abc import Sequence

from typing_extensions import disjoint_base

from rlcop_core import Predictor

def pack_forest(
    base: float, kinds: Sequence[int], features: Sequence[int], values: Sequence[float]
) -> bytes: ...

@disjoint_base
class Forest(Predictor):
    def __init__(self, packed: bytes, /) -> None: ...
