"""Sums up a formula's code for premise selection: a key for its content, and hashes of its symbols and terms.

Shipped models hold these keys, so the hashes must never change.
"""

from array import array
from typing import Any
from zlib import crc32

from rlcop.logic.statements import Statement
from rlcop_core import Symbol, is_equality

HASHES: dict[object, tuple[int, int, int | None]] = {}  # by symbol: its hash, arity and feature
WORD = 0xFFFFFFFF
MOST_HASHES = 1_000_000


def mix(first: int, second: int) -> int:
    value = ((first ^ second) * 0x7FEB352D + (first >> 7)) & WORD
    return value ^ (value >> 15)


def packed_profile(statement: Statement) -> bytes:
    if statement.packed is None:
        statement.packed = profile(statement.code)
    return statement.packed


def profile(code: tuple[Any, ...]) -> bytes:
    """32-bit words: two of the key, and then the features."""
    if len(HASHES) > MOST_HASHES:
        HASHES.clear()
    numbers: dict[str, int] = {}
    features: dict[int, None] = {}
    stack = memoryview(bytearray(8 * len(code))).cast("I")  # for each term, its hash and its top symbol's
    top, low, high = 0, 1, 2
    for cell in reversed(code):
        if type(cell) is int:
            own = cell & WORD
        elif isinstance(cell, str):
            own = mix(3, numbers.setdefault(cell, len(numbers)))
            stack[top] = stack[top + 1] = 0
            top += 2
        else:
            if (known := HASHES.get(cell)) is None:
                known = HASHES[cell] = _hashed(cell)
            own, arity, feature = known
            term, nested = own, False
            for position in range(arity):
                top -= 2
                term = mix(term, stack[top])
                if stack[top + 1]:
                    nested = True
                    features[mix(mix(own, position), stack[top + 1]) | 1] = None
            if feature is not None:
                features[feature] = None
            if nested:
                features[term | 1] = None
            stack[top], stack[top + 1] = term, own
            top += 2
        low, high = mix(low, own), mix(high, mix(own, low))
    return array("I", [low, high, *features]).tobytes()


def _hashed(symbol: Symbol) -> tuple[int, int, int | None]:
    name, arity = symbol
    own = crc32(name.encode(errors="replace"), arity)
    return own, arity, None if is_equality(symbol) else own >> 1 << 1
