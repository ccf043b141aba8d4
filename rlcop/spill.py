"""Keeps many blobs out of memory, in a nameless file that goes away with the process."""

import os
import tempfile
import weakref
from collections.abc import Iterator


class Spill:
    def __init__(self) -> None:
        self._file = tempfile.TemporaryFile()  # noqa: SIM115 (it lives as long as this object)
        self._places: dict[str, tuple[int, int]] = {}
        weakref.finalize(self, self._file.close)

    def __setitem__(self, key: str, data: bytes) -> None:
        start = self._file.seek(0, os.SEEK_END)
        self._file.write(data)
        self._places[key] = (start, len(data))

    def __getitem__(self, key: str) -> bytes:
        start, size = self._places[key]
        self._file.seek(start)
        return self._file.read(size)

    def __contains__(self, key: str) -> bool:
        return key in self._places

    def __iter__(self) -> Iterator[str]:
        return iter(self._places)
