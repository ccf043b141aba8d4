"""Keeps many blobs out of memory, in a nameless file that goes away with the process."""

import os
import tempfile
import weakref
from collections.abc import Iterator

from rlcop.storage import cannot_write


class Spill:
    def __init__(self) -> None:
        self._file = tempfile.TemporaryFile()  # noqa: SIM115 (it lives as long as this object)
        self._places: dict[str, tuple[int, int]] = {}
        weakref.finalize(self, self._file.raw.close)  # what a full disk left unwritten is dropped

    def __setitem__(self, key: str, data: bytes) -> None:
        try:
            start = self._file.seek(0, os.SEEK_END)
            self._file.write(data)
            self._file.flush()
        except OSError as error:
            raise cannot_write(f"a temporary file in {tempfile.gettempdir()}", error) from None
        self._places[key] = (start, len(data))

    def __getitem__(self, key: str) -> bytes:
        start, size = self._places[key]
        self._file.seek(start)
        return self._file.read(size)

    def get(self, key: str) -> bytes:
        """Empty if there is none."""
        return self[key] if key in self._places else b""

    def __contains__(self, key: str) -> bool:
        return key in self._places

    def __iter__(self) -> Iterator[str]:
        return iter(self._places)
