"""The user's cache of indexes. Whatever goes wrong with it only costs time.

An entry is a CRC-32 and its data. It appears whole or not at all, so any number of processes may write.
"""

import os
import sys
import zlib
from contextlib import suppress

FORMAT = 1
DEFAULT_MB = 500


def home() -> str:
    """Where this cache and the downloaded problem sets are, unless the user says otherwise."""
    return os.path.join(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"), "rlcop")


def folder() -> str:
    return os.path.join(os.environ.get("RLCOP_CACHE") or home(), f"indexes-{FORMAT}-{sys.byteorder}")


def room() -> int:
    given = os.environ.get("RLCOP_CACHE_MB", "")
    return (int(given) if given.isdecimal() else DEFAULT_MB) << 20


def read(key: str) -> bytes | None:
    path = os.path.join(folder(), key)
    with suppress(OSError):
        if os.path.isfile(path) and os.path.getsize(path) <= room():
            with open(path, "rb") as file:
                checksum, data = file.read(4), file.read()
            with suppress(OSError):
                os.utime(path)  # the least recently used go first
            return data if checksum == _checksum(key, data) else None
    return None


def write(key: str, data: bytes) -> None:
    partial = f"{key}.{os.urandom(6).hex()}"
    with suppress(OSError):
        os.makedirs(folder(), exist_ok=True)
        with open(os.path.join(folder(), partial), "wb") as file:
            file.write(_checksum(key, data) + data)
        os.replace(file.name, os.path.join(folder(), key))
    forget(partial)


def forget(key: str) -> None:
    with suppress(OSError):
        os.unlink(os.path.join(folder(), key))


def trim() -> None:
    with suppress(OSError), os.scandir(folder()) as entries:
        left = room()
        for _, size, name in sorted(
            [(-one.stat().st_mtime, one.stat().st_size, one.name) for one in entries]
        ):
            if (left := left - size) < 0:
                forget(name)


def _checksum(key: str, data: bytes) -> bytes:
    return zlib.crc32(data, zlib.crc32(key.encode())).to_bytes(4, "little")
