"""A network's file: a line of JSON that names plain arrays, and then their 32-bit floats."""

import json
from array import array
from collections.abc import Sequence
from itertools import pairwise
from math import isfinite, prod
from typing import NamedTuple

from rlcop_plugins.learners.packing import pack, unpack

TAG = b"nets"
MOST_FEATURES = 1 << 24


class Shape(NamedTuple):
    """What a module is given. A *column* is a feature that is kept, and a *bin* a range of its values.

    The features from `first` on point at the nodes of a graph. Without a graph, `slots` is 0.
    """

    features: list[int]  # by column, rising
    thresholds: list[list[float]]  # by column: where each bin but the first begins
    width: int = 0
    relations: int = 0
    slots: int = 0
    first: int = 0

    @property
    def columns(self) -> int:
        return len(self.features)

    @property
    def bins(self) -> int:
        return sum(len(own) + 1 for own in self.thresholds)

    def check(self) -> None:
        whole = all(type(one) is int and 0 <= one < MOST_FEATURES for one in (*self.features, *self[2:]))
        if (
            not whole
            or max(self[2:5]) > 255
            or self.columns >= 1 << 16
            or len(self.thresholds) != self.columns
        ):
            raise ValueError("its shape is malformed")
        series: list[Sequence[float]] = [self.features, *self.thresholds]
        for rising in series:
            if not all(map(isfinite, rising)) or any(a >= b for a, b in pairwise(rising)):
                raise ValueError("its features or thresholds do not rise")


class Tensor(NamedTuple):
    sizes: tuple[int, ...]
    values: "array[float]"


class Weights(NamedTuple):
    shape: Shape
    tensors: dict[str, Tensor]

    def to_bytes(self) -> bytes:
        head = {
            "shape": self.shape._asdict(),
            "tensors": {name: one.sizes for name, one in self.tensors.items()},
        }
        values = array("f")
        for tensor in self.tensors.values():
            values += tensor.values
        return pack(TAG, json.dumps(head).encode() + b"\n" + values.tobytes())

    @classmethod
    def from_bytes(cls, packed: bytes) -> "Weights":
        """Raises ValueError unless each array has the size that it claims, and only finite numbers."""
        line, _, body = unpack(TAG, packed).partition(b"\n")
        values = array("f", body)
        tensors = {}
        at = 0
        try:
            head = json.loads(line)
            shape = Shape(**head["shape"])
            shape.check()
            for name, sizes in head["tensors"].items():
                if not all(type(size) is int and size >= 0 for size in sizes):
                    raise ValueError(f"the sizes of {name} are malformed")
                tensors[name] = Tensor(tuple(sizes), values[at : at + prod(sizes)])
                at += prod(sizes)
        except (TypeError, KeyError, AttributeError, OverflowError, RecursionError) as error:
            raise ValueError(f"its index is malformed: {error}") from None
        if at != len(values):
            raise ValueError(f"it names {at:,} numbers, and holds {len(values):,}")
        if not isfinite(sum(values)):
            raise ValueError("a weight is not finite")
        return cls(shape, tensors)
