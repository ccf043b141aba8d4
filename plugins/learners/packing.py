"""The envelope of a model's file: a tag, a version, and compressed data."""

import zlib

VERSION = 1
LARGEST = 256 << 20  # bytes, unpacked


def pack(tag: bytes, data: bytes, quickly: bool = False) -> bytes:
    return b"rlcop" + tag + bytes([VERSION]) + zlib.compress(data, 1 if quickly else -1)


def unpack(tag: bytes, packed: bytes) -> bytes:
    head = b"rlcop" + tag
    if not packed.startswith(head) or len(packed) == len(head):
        raise ValueError("it is not a model file of this learner")
    if packed[len(head)] != VERSION:
        raise ValueError(f"it has format {packed[len(head)]}, and this rlcop reads format {VERSION}")
    unpacker = zlib.decompressobj()
    try:
        data = unpacker.decompress(packed[len(head) + 1 :], LARGEST)
    except zlib.error as error:
        raise ValueError(f"it does not unpack: {error}") from None
    if not unpacker.eof:
        raise ValueError(f"it is cut short, or unpacks to more than the limit of {LARGEST >> 20} MB")
    return data
