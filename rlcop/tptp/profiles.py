"""Sums up a formula's code for premise selection: a key for its content, and hashes of its symbols and terms.

Shipped models hold these keys, so the hashes must never change.
"""

from array import array
from typing import Any
from zlib import crc32

HASHES: dict[object, int] = {}  # by symbol
WORD = 0xFFFFFFFF
MOST_HASHES = 1_000_000


def mix(first: int, second: int) -> int:
    value = ((first ^ second) * 0x7FEB352D + (first >> 7)) & WORD
    return value ^ (value >> 15)


def profile(code: tuple[Any, ...]) -> bytes:
    """32-bit words: two of the key, and then the features."""
    if len(HASHES) > MOST_HASHES:
        HASHES.clear()
    numbers: dict[str, int] = {}
    features: dict[int, None] = {}
    terms: list[int] = []
    heads: list[int] = []
    low, high = 1, 2
    for cell in reversed(code):
        if type(cell) is int:
            own = cell & WORD
        elif isinstance(cell, str):
            own = mix(3, numbers.setdefault(cell, len(numbers)))
            terms.append(0)
            heads.append(0)
        else:
            if cell not in HASHES:
                HASHES[cell] = crc32(cell[0].encode(errors="replace"), cell[1])
            own = term = HASHES[cell]
            nested = False
            for position in range(cell[1]):
                below = heads.pop()
                term = mix(term, terms.pop())
                if below:
                    nested = True
                    features[mix(mix(own, position), below) | 1] = None
            if cell[0][0] != "=":
                features[own >> 1 << 1] = None
            if nested:
                features[term | 1] = None
            terms.append(term)
            heads.append(own)
        low, high = mix(low, own), mix(high, mix(own, low))
    return array("I", [low, high, *features]).tobytes()
