from collections.abc import Sequence
from typing import Self

from typing_extensions import disjoint_base

from rlcop_core import Predictor

def pack_linear(weights: Sequence[float]) -> bytes: ...

@disjoint_base
class Linear(Predictor):
    def __new__(cls, packed: bytes, /) -> Self: ...
