"""The proofs that a ranker remembers, and their file: a tag, a version, and a zlib stream of arrays."""

import struct
from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from rlcop_core import Dependency
from rlcop_plugins.learners import packing

FILE = "proofs.bin"
TAG = b"deps"
KINDS = ("<u8", "<u4", "<u4", "<u4", "<u4", "<u4")


class Memory(NamedTuple):
    """`theorems` and `premises` are places in `keys`. The counts are by proof."""

    keys: NDArray[Any]
    theorems: NDArray[Any]
    premise_counts: NDArray[Any]
    premises: NDArray[Any]
    feature_counts: NDArray[Any]
    features: NDArray[Any]


def pack(proofs: Sequence[Dependency], with_features: bool) -> dict[str, bytes]:
    places: dict[int, int] = {}
    features = [proof.theorem.features if with_features else () for proof in proofs]
    theorems = [places.setdefault(proof.theorem.key, len(places)) for proof in proofs]
    premises = [places.setdefault(key, len(places)) for proof in proofs for key in proof.premises]
    counts = [len(proof.premises) for proof in proofs]
    columns = (
        list(places),
        theorems,
        counts,
        premises,
        list(map(len, features)),
        [one for some in features for one in some],
    )
    data = b"".join(np.array(column, kind).tobytes() for column, kind in zip(columns, KINDS, strict=True))
    return {FILE: packing.pack(TAG, struct.pack("<6Q", *map(len, columns)) + data)}


@lru_cache(4)  # several slices load one model
def unpack(packed: bytes) -> Memory:
    data, columns = packing.unpack(TAG, packed), []
    try:
        offset = struct.calcsize("<6Q")
        for count, kind in zip(struct.unpack_from("<6Q", data), KINDS, strict=True):
            columns.append(np.frombuffer(data, kind, count, offset))
            offset += columns[-1].nbytes
    except (struct.error, OverflowError) as error:
        raise ValueError(f"it does not unpack: {error}") from None
    memory = Memory(columns[0], *(column.astype(np.int64) for column in columns[1:]))
    if not (
        len(memory.theorems) == len(memory.premise_counts) == len(memory.feature_counts)
        and (memory.premise_counts.sum(), memory.feature_counts.sum())
        == (len(memory.premises), len(memory.features))
        and max(memory.theorems.max(initial=-1), memory.premises.max(initial=-1)) < len(memory.keys)
    ):
        raise ValueError("its arrays do not fit each other")
    return memory
